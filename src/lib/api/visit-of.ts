import type { IncomingMessage } from 'node:http';
import { parseCookie } from 'cookie';
import { readVisit } from '@/lib/middleware/read-visit';
import type { Visit } from '@/lib/middleware/route';
import type { Runtime } from '@/lib/runtime';

/** A request that has reached an API route or a page, read as the chain reads any other. */
export function visitOf(request: IncomingMessage, runtime: Runtime): Visit {
  const pairsOf = (record: Partial<Record<string, string | string[]>>): [string, string][] =>
    Object.entries(record).map(([name, value]) => [name, String(value)]);
  const incoming = {
    method: request.method ?? 'GET',
    url: new URL(request.url ?? '/', 'http://localhost'),
    headers: new Headers(pairsOf(request.headers)),
    cookies: new Map(pairsOf(parseCookie(request.headers.cookie ?? ''))),
  };
  return readVisit(incoming, runtime);
}
