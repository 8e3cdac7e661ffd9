import { AsyncLocalStorage } from 'node:async_hooks';
import pino, { type Logger } from 'pino';

export type { Logger };

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Holds the current request's id, so that each log line can include it. */
export const requestIds = new AsyncLocalStorage<string>();

/** Logs JSON lines to standard output. */
export function createLogger(level: (typeof LOG_LEVELS)[number]): Logger {
  return pino({
    level,
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    mixin: () => ({ requestId: requestIds.getStore() }),
  });
}
