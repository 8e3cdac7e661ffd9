import type {
  IncomingHttpHeaders,
  IncomingMessage,
  OutgoingHttpHeaders,
  ServerResponse,
} from 'node:http';
import { type CacheControl, parse } from 'cache-control-parser';
import { type SetCookie, stringifySetCookie } from 'cookie';
import fresh from 'fresh';
import { LRUCache } from 'lru-cache';

type HeaderValue = string | string[];

/** Picks the headers that may pass between a visitor and another server. */
export function pickHeaders(
  headers: object,
  names: readonly string[],
): Record<string, HeaderValue> {
  return Object.fromEntries(
    Object.entries(headers).filter(([name, value]) => names.includes(name) && value !== undefined),
  );
}

/** A copy of some headers, in which null removes one. */
export function changedHeaders(
  original: Pick<Headers, 'entries'>,
  changes: Readonly<Record<string, string | null>> = {},
): Headers {
  const headers = new Headers([...original.entries()]);
  for (const [name, value] of Object.entries(changes))
    if (value === null) headers.delete(name);
    else headers.set(name, value);
  return headers;
}

/** Node's own method takes no plain object. */
export function setHeaders(
  response: ServerResponse,
  headers: Readonly<Record<string, HeaderValue>>,
): void {
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
}

// Each answer's header is read several times, and few of them differ.
const cacheControls = new LRUCache<string, CacheControl>({
  max: 500,
  memoMethod: (header) => parse(header.replace(/[;\s]/g, ',')),
});

/** A hand-written header may part its directives with semicolons or spaces, and its `private` must still count. */
export const parseCacheControl = (header: unknown): Readonly<CacheControl> =>
  cacheControls.memo(String(header));

const cacheControlOf = (response: ServerResponse): CacheControl =>
  parseCacheControl(response.getHeader('cache-control'));

/** For what no cache may keep. Some CDNs obey only `private`, and others only `no-store`. */
export const UNCACHED = 'private, no-store';

/** Whether a shared cache may not store a response with this `Cache-Control`. */
export function forbidsSharing(header: unknown): boolean {
  const given = parseCacheControl(header);
  return Boolean(given.private ?? given['no-store']);
}

export const isPrivate = (response: ServerResponse): boolean =>
  Boolean(cacheControlOf(response).private);

/** On a platform, a route does not see the headers that the proxy adds, so the proxy marks the request. */
export const PRIVATE_MARK = 'x-masthead-private';

export const isMarkedPrivate = ({ headers }: IncomingMessage): boolean => PRIVATE_MARK in headers;

export const isOfferedToCdn = (response: ServerResponse): boolean =>
  's-maxage' in cacheControlOf(response);

/** Whether the client has this version. `fresh` gets no `Cache-Control`, since `fetch` adds `no-cache` to each conditional request. */
export const isHeld = (asked: IncomingHttpHeaders, validators: OutgoingHttpHeaders): boolean =>
  fresh(
    { 'if-none-match': asked['if-none-match'], 'if-modified-since': asked['if-modified-since'] },
    validators,
  );

/** Answers 304 to one who has this version, and says whether it did. Next's `send` would hash the whole body. */
export function confirmIfHeld(
  request: IncomingMessage,
  response: ServerResponse,
  version: string,
): boolean {
  const etag = `"${version}"`;
  response.setHeader('etag', etag);
  if (!isHeld(request.headers, { etag })) return false;
  response.statusCode = 304;
  response.end();
  return true;
}

/** The CSP for a file that we only relay, so that it runs no script on our origin. */
export const SANDBOX = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";

/** The value of a `Set-Cookie` header. */
export const formatCookie = (cookie: SetCookie): string =>
  stringifySetCookie({ path: '/', sameSite: 'lax', ...cookie });

/** The value of a `Server-Timing` header. */
export const serverTiming = (parts: readonly { name: string; ms: number }[]): string =>
  parts.map(({ name, ms }) => `${name.replace(/[^\w-]/g, '_')};dur=${ms.toFixed(2)}`).join(', ');
