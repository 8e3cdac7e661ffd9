import type { IncomingMessage, ServerResponse } from 'node:http';
import onHeaders from 'on-headers';
import { type Body, createBody } from '../cache/body';
import { setHeaders } from '../http/http-headers';
import type { Runtime } from '../host/runtime';
import { describeServing } from '../next/internals/page-headers';
import {
  cacheStatus,
  cmsPage,
  hideRewrite,
  isForData,
  mendCacheHeaders,
  SHARING,
} from '../next/internals/responses';
import { compress } from './compress';
import { sendBody } from './send-body';

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  /** As the visitor sent it. Next changes the request's own. */
  url: string;
  since: number;
}

/** What Next is about to send, if that is a CMS page. It is the cache's body if the two are the same. */
function bodyFor(text: unknown, exchange: Exchange, { pages }: Runtime): Body | undefined {
  const { request, response, url, since } = exchange;
  // On a CMS page's path, only a redirect and the data of a 404 have no length.
  const length = response.getHeader('content-length');
  const page = length ? cmsPage(response) : undefined;
  if (!page) return undefined;
  const held = pages.held(page.key, url);
  if (response.statusCode !== (held?.isFound === false ? 404 : 200)) return undefined;

  const body = isForData(request) ? held?.data : held?.html;
  // A HEAD has no text.
  if (typeof text !== 'string') return body?.bytes.length === length ? body : undefined;
  if (body?.bytes.toString() === text) return body;

  const bytes = Buffer.from(text);
  // The cache has got a newer page in the meantime.
  if (held?.isFound) setHeaders(response, SHARING.none);
  // Most missing pages are asked for only once.
  const isWorthKeeping = held?.isFound === false && cacheStatus(response) === 'hit';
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
  { request, response, startedAt }: Pick<Exchange, 'request' | 'response'> & { startedAt: number },
  finishHeaders: () => void,
  runtime: Runtime,
): void {
  const { url = '' } = request;
  onHeaders(response, () => {
    describeServing(response, startedAt, runtime);
    mendCacheHeaders(response, url, runtime);
    hideRewrite(response);
    finishHeaders();
  });
  compress(request, response);
  const exchange = { request, response, url, since: runtime.changeLog.now() };
  sendPagesFromCache(exchange, runtime);
}
