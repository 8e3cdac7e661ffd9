import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { format } from 'node:util';
import type { Logger } from '../core/log';
import { untraced } from '../core/tracing';
import { toSitePath } from '../urls/url-style';
import type { Runtime } from '../host/runtime';
import { cacheStatus } from '../next/internals/responses';
import type { RequestLog } from './request-log';
import { startRequestSpan } from './request-span';

const KINDS: [kind: string, pattern: RegExp][] = [
  ['probe', /^\/(api\/)?(healthz|readyz|metrics)$/],
  ['data', /^\/_next\/data\//],
  ['asset', /^\/(_next|-|~)\//],
  ['api', /^\/api\//],
];

/** The id that a proxy in front of us gave, if it is fit for a log and a header. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:=/+-]{1,128}$/.test(given) ? given : randomUUID();
}

/** Runs `answer`, which must not throw. */
type Observe = (
  request: IncomingMessage,
  response: ServerResponse,
  requestId: string,
  answer: () => void,
) => void;

/** Traces, counts and logs each request. The query is left out, as it may hold a secret. */
export function createObserver({ metrics }: Runtime, requestLog?: RequestLog): Observe {
  return (request, response, requestId, answer) => {
    const startedAt = performance.now();
    const { method, url = '', headers } = request;
    const [path = ''] = url.split('?', 1);
    const sitePath = toSitePath(path);
    const kind = KINDS.find(([, pattern]) => pattern.test(sitePath))?.[0] ?? 'page';
    const span = kind === 'probe' ? undefined : startRequestSpan(request, path);
    response.on('close', () => {
      const ms = performance.now() - startedAt;
      const cache = cacheStatus(response);
      // As in nginx, 499 stands for a client that left first.
      const status = response.headersSent ? response.statusCode : 499;
      metrics.countRequest({ kind, status, cache }, ms / 1000);
      if (kind === 'probe') return;
      span?.end(status, cache);
      const { host } = headers;
      const trace_id = span?.traceId;
      requestLog?.add({
        requestId,
        trace_id,
        method,
        host,
        path,
        status,
        cache,
        ms: Math.round(ms),
      });
    });
    if (span) span.around(answer);
    else untraced(answer);
  };
}

/** Next and the SDK write to the console, which would break a stream of JSON lines. */
export function logConsole(log: Logger): void {
  console.error = (...parts: unknown[]) => log.error(format(...parts));
  console.warn = (...parts: unknown[]) => log.warn(format(...parts));
  console.log = console.info = (...parts: unknown[]) => log.info(format(...parts));
}
