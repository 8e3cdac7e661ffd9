import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** One URL of a service that the local CMS plays. `answer` gets the groups of `path`, decoded. */
export type Endpoint = [
  method: 'GET' | 'POST' | 'OPTIONS',
  path: RegExp,
  answer: (request: Request, ...groups: string[]) => Response | Promise<Response>,
];

export const queryOf = ({ url }: Request, name: string): string =>
  new URL(url).searchParams.get(name) ?? '';

/** Text that any origin may read. */
export const openText = (type: string, text: string, status = 200): Response =>
  new Response(text, {
    status,
    headers: { 'content-type': `${type}; charset=utf-8`, 'access-control-allow-origin': '*' },
  });

/** Lets a page of any origin post to `path`. */
export const preflight = (path: RegExp): Endpoint => [
  'OPTIONS',
  path,
  () =>
    new Response(null, {
      status: 204,
      headers: { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' },
    }),
];

export async function serveEndpoints(
  endpoints: readonly Endpoint[],
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { method, headers } = request;
  const url = new URL(request.url ?? '/', `http://${headers.host}`);
  const [, path, answer] =
    endpoints.find((each) => each[0] === method && each[1].test(url.pathname)) ?? [];
  const groups = path?.exec(url.pathname)?.slice(1).map(decodeURIComponent) ?? [];
  const body = method === 'POST' ? new Uint8Array(await buffer(request)) : undefined;
  const asked = new Request(url, { method, headers: headers as Record<string, string>, body });
  const answered = (await answer?.(asked, ...groups)) ?? openText('text/plain', 'Not found', 404);
  response
    .writeHead(answered.status, [...answered.headers].flat())
    .end(Buffer.from(await answered.arrayBuffer()));
}
