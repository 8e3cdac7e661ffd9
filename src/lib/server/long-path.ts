import type { IncomingMessage, ServerResponse } from 'node:http';
import onHeaders from 'on-headers';
import { type Body, createBody } from '../cache/body';
import { setHeaders } from '../core/http-headers';
import type { Runtime } from '../host/runtime';
import {
  cacheStatus,
  hideRewrite,
  isForData,
  keepMissingFileUncached,
  rewrittenPage,
  SHARING,
} from '../next/internals/responses';
import { compress } from './compress';
import { mendNextCacheHeaders } from './headers';
import { sendBody } from './send-body';

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  /** As the visitor sent it. Next changes the request's own. */
  url: string;
  since: number;
}

/** The `ETag` that Next gives a body's text, by which it is known again. */
const nextEtags = new WeakMap<Body, unknown>();

/** The cache's own form of what Next is about to send, if that is a CMS page. */
function bodyFor(text: unknown, exchange: Exchange, { pages }: Runtime): Body | undefined {
  const { request, response, url, since } = exchange;
  const page = response.hasHeader('etag') ? rewrittenPage(response) : undefined;
  const held = page && pages.held(page.key, url);
  if (!held || response.statusCode !== (held.isFound ? 200 : 404)) return undefined;

  const body = isForData(request) ? held.data : held.html;
  const etag = response.getHeader('etag');
  if (body && nextEtags.get(body) === etag) return body;
  // A HEAD has no text.
  if (typeof text !== 'string')
    return body?.bytes.length === response.getHeader('content-length') ? body : undefined;

  const bytes = Buffer.from(text);
  if (body?.bytes.equals(bytes)) {
    nextEtags.set(body, etag);
    return body;
  }
  // The cache has got a newer page in the meantime.
  if (held.isFound) setHeaders(response, SHARING.none);
  // Most missing pages are asked for only once.
  const isWorthKeeping = !held.isFound && cacheStatus(response) === 'hit';
  return isWorthKeeping ? pages.keepErrorPage(page.key, url, bytes, since) : createBody(bytes);
}

/** Next would compress a cached page anew for each request, so the cache's bytes take the place of its text. */
function sendPagesFromCache(exchange: Exchange, runtime: Runtime): void {
  const { request, response } = exchange;
  const end = response.end.bind(response) as (...parts: unknown[]) => ServerResponse;
  let hasEnded = false;
  response.end = (...parts: unknown[]) => {
    if (hasEnded) return response;
    const body = response.headersSent ? undefined : bodyFor(parts[0], exchange, runtime);
    if (!body) return end(...parts);
    hasEnded = true;
    sendBody(request, response, body, end);
    return response;
  };
}

/** Readies a response for Next to write. `finishHeaders` sets what every answer has. */
export function prepareForNext(
  request: IncomingMessage,
  response: ServerResponse,
  finishHeaders: () => void,
  runtime: Runtime,
): void {
  const { url = '' } = request;
  onHeaders(response, () => {
    keepMissingFileUncached(response, url);
    mendNextCacheHeaders(response, runtime);
    hideRewrite(response);
    finishHeaders();
  });
  compress(request, response);
  const exchange = { request, response, url, since: runtime.changeLog.now() };
  sendPagesFromCache(exchange, runtime);
}
