import { AsyncLocalStorage } from 'node:async_hooks';
import pino, { type DestinationStream, type Logger, type LoggerOptions } from 'pino';

export type { Logger };

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Holds the current request's id, so that each log line can include it. */
export const requestIds = new AsyncLocalStorage<string>();

/** Logs JSON lines, by default to standard output. */
export function createLogger(level: (typeof LOG_LEVELS)[number], to?: DestinationStream): Logger {
  const options: LoggerOptions = {
    level,
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    mixin: () => ({ requestId: requestIds.getStore() }),
  };
  return pino(options, to);
}

/** Standard output, written once for each turn of the event loop, since a write costs more than its line. */
export function batchedOutput(): DestinationStream {
  const output = pino.destination(1);
  let lines = '';
  function flush(): void {
    if (lines) output.write(lines);
    lines = '';
  }
  process.once('exit', flush);
  return {
    write(line) {
      if (!lines) setImmediate(flush);
      lines += line;
    },
  };
}
