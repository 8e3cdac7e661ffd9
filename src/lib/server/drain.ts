import type { Server } from 'node:http';
import { Server as NetServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { orAfter } from '../core/time';
import { flushSpans } from '../core/tracing';
import type { Runtime } from '../host/runtime';
import type { RequestLog } from './request-log';

/** A client may be sending on an idle connection at the very moment that it is closed. */
const IDLE_GRACE_MS = 1000;
// Together, these stay under the 30 seconds that Kubernetes and most others allow.
const HOLD_LIMIT_MS = 8000;
const LIMIT_MS = 15_000;
const FLUSH_LIMIT_MS = 3000;

async function drain(
  server: Server,
  runtime: Runtime,
  isHurried: boolean,
  requestLog?: RequestLog,
): Promise<void> {
  const { lifecycle, settings, storage, log } = runtime;
  if (lifecycle.isDraining) return;
  // From now on `/readyz` fails, and each answer closes its connection.
  lifecycle.isDraining = true;
  log.info('Draining');
  if (!isHurried) await sleep(settings.DRAIN_DELAY_MS);
  await orAfter(isHurried ? IDLE_GRACE_MS : HOLD_LIMIT_MS, lifecycle.released(), undefined);

  // The HTTP server's own `close` would end idle connections at once.
  const closed = new Promise((resolve) =>
    NetServer.prototype.close.call(server, () => resolve(true)),
  );
  setInterval(() => server.closeIdleConnections(), isHurried ? 50 : IDLE_GRACE_MS);
  if (!(await orAfter(LIMIT_MS, closed, false))) log.warn('Some requests did not end in time');
  await orAfter<unknown>(
    FLUSH_LIMIT_MS,
    Promise.all([storage.close(), requestLog?.flush(), flushSpans()]),
    undefined,
  );
  process.exit(0);
}

/** Ends the process on a signal, once every request that it took has its answer. */
export function drainOnSignal(server: Server, runtime: Runtime, requestLog?: RequestLog): void {
  const stop = (isHurried: boolean): void => void drain(server, runtime, isHurried, requestLog);
  process.on('SIGTERM', () => stop(false));
  process.on('SIGINT', () => stop(true));
  if (process.env.npm_lifecycle_event !== 'start') return;
  // npm passes a signal only to the shell that it runs scripts in, which just ends.
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || stop(false), 250).unref();
}
