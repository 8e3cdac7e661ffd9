import { AsyncLocalStorage } from 'node:async_hooks';
import type { default as Pino, Logger } from 'pino';
import { traceId } from './tracing';

export type { Logger };

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Holds the current request's id, so that each log line can include it. */
export const requestIds = new AsyncLocalStorage<string>();

/** Logs JSON lines to standard output. `onTrouble` gets each warning and error, whatever the level. */
export function createLogger(
  level: (typeof LOG_LEVELS)[number],
  onTrouble?: (logged: unknown, message: unknown) => void,
): Logger {
  const { Deno } = globalThis;
  // As it loads, pino asks for the machine's name, which Deno refuses to give.
  if (Deno) Deno.hostname = () => '';
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it must load after that
  const pino = require('pino') as typeof Pino;
  const { [level]: lowest = Infinity, warn = 0 } = pino.levels.values;
  return pino(
    {
      level: onTrouble && lowest > warn ? 'warn' : level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      mixin: () => ({ requestId: requestIds.getStore(), trace_id: traceId() }),
      hooks: {
        logMethod(parts, write, ofLine) {
          if (ofLine >= lowest) write.apply(this, parts);
          if (ofLine >= warn) onTrouble?.(parts[0], parts[1]);
        },
      },
    },
    // Netlify's edge collects what is written to the console.
    Deno && { write: (line) => console.log(line.trimEnd()) },
  );
}
