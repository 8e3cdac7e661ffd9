import type { NextApiRequest } from 'next';
import { readVisit } from '@/lib/middleware/read-visit';
import type { Visit } from '@/lib/middleware/route';
import type { Runtime } from '@/lib/runtime';

/** An API route's request, read as the chain reads any other. */
export function visitOf(request: NextApiRequest, runtime: Runtime): Visit {
  const pairsOf = (record: Partial<Record<string, string | string[]>>): [string, string][] =>
    Object.entries(record).map(([name, value]) => [name, String(value)]);
  const incoming = {
    method: request.method ?? 'GET',
    url: new URL(request.url ?? '/', 'http://localhost'),
    headers: new Headers(pairsOf(request.headers)),
    cookies: new Map(pairsOf(request.cookies)),
  };
  return readVisit(incoming, runtime);
}
