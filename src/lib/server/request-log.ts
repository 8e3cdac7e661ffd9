import pino from 'pino';

interface RequestLine {
  requestId: string;
  trace_id?: string;
  method: string | undefined;
  host: string | undefined;
  path: string;
  status: number;
  cache: string;
  ms: number;
}

export interface RequestLog {
  add(line: RequestLine): void;
  /** Waits until every line is written, which a slow reader of the output may delay. */
  flush(): Promise<unknown>;
}

const BATCH_MS = 50;

/**
 * Formats and writes the log's lines for requests in batches. Through Pino's logger, even with a
 * buffered destination, a cached page costs about a quarter more.
 */
export function createRequestLog(): RequestLog {
  // With no `minLength`, Pino's `flush` waits for nothing.
  const output = pino.destination({ dest: 1, minLength: 1 });
  const waiting: [at: number, line: RequestLine][] = [];
  const date = new Date();

  function format([at, line]: (typeof waiting)[number]): string {
    date.setTime(at);
    const fields = JSON.stringify(line).slice(1, -1);
    return `{"level":"info","time":"${date.toISOString()}",${fields},"msg":"Request"}\n`;
  }
  function write(to = output): void {
    if (waiting.length) to.write(waiting.splice(0).map(format).join(''));
  }

  process.once('exit', () => write(pino.destination({ dest: 1, sync: true })));
  return {
    add(line) {
      if (waiting.push([Date.now(), line]) === 1) setTimeout(write, BATCH_MS);
    },
    flush() {
      write();
      return new Promise((resolve) => output.flush(resolve));
    },
  };
}
