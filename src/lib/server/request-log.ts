import pino from 'pino';

export interface RequestLine {
  requestId: string;
  method: string | undefined;
  host: string | undefined;
  path: string;
  status: number;
  cache: string;
  ms: number;
}

const BATCH_MS = 50;

/** Writes the log's lines for requests in batches. One at a time, they would be a fifth of a cached page's cost. */
export function createRequestLog(): (line: RequestLine) => void {
  const output = pino.destination(1);
  const waiting: [at: number, line: RequestLine][] = [];
  const date = new Date();

  function format([at, line]: (typeof waiting)[number]): string {
    date.setTime(at);
    const fields = JSON.stringify(line).slice(1, -1);
    return `{"level":"info","time":"${date.toISOString()}",${fields},"msg":"Request"}\n`;
  }
  function flush(): void {
    if (waiting.length) output.write(waiting.splice(0).map(format).join(''));
  }

  process.once('exit', flush);
  return (line) => {
    if (waiting.push([Date.now(), line]) === 1) setTimeout(flush, BATCH_MS);
  };
}
