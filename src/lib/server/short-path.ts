import type { IncomingMessage, ServerResponse } from 'node:http';
import { cacheStatusOf } from '../cache/held-page';
import { setHeaders } from '../http/http-headers';
import type { Runtime } from '../host/runtime';
import type { Plugin } from '../middleware/plugin';
import { createDecide } from '../next/decide';
import { type Decision, isReply, type Pass, type Reply } from '../next/decision';
import { shareDecisions } from '../next/hand-over';
import { NOT_FOUND_DATA, offerPage, setRouterHeaders, SHARING } from '../next/internals/responses';
import type { Routing } from '../next/internals/routing';
import { sendBody } from './send-body';

/** Resolves to false if the request is for Next to answer. `finishHeaders` sets what every answer has. */
export type ShortPath = (
  request: IncomingMessage,
  response: ServerResponse,
  finishHeaders: () => void,
) => Promise<boolean>;

const TYPES = { document: 'text/html; charset=utf-8', data: 'application/json; charset=utf-8' };

function setOwnHeaders(response: ServerResponse, { headers, cookies }: Decision): void {
  setHeaders(response, headers);
  if (cookies) response.appendHeader('set-cookie', cookies);
}

/** Sets a reply's status and headers, and gives its body. A redirect is spelled as Next spells it. */
function startReply(response: ServerResponse, reply: Reply, origin: string): string {
  response.statusCode = reply.status;
  setOwnHeaders(response, reply);
  if (reply.location === undefined) return reply.body ?? '';

  const { href } = new URL(reply.location, origin);
  const location = href.startsWith(`${origin}/`) ? href.slice(origin.length) : href;
  response.setHeader('location', location);
  if (reply.status === 308) response.setHeader('refresh', `0;url=${location}`);
  return location;
}

/** Answers redirects, refusals and fresh cached pages without Next, which costs ten times more. */
export function createShortPath(
  plugins: readonly Plugin[],
  routing: Routing,
  runtime: Runtime,
): ShortPath {
  const decide = createDecide(plugins, runtime);
  const handOver = shareDecisions(decide);

  function sendPage(pass: Pass, ...[request, response, finish]: Parameters<ShortPath>): boolean {
    const { page, url = '' } = pass;
    if (!page || (request.method !== 'GET' && request.method !== 'HEAD')) return false;
    const held = runtime.pages.held(page.key, request.url ?? '');
    if (!held || held.secondsLeft <= 0 || routing.isSitesOwn(request, url)) return false;
    const isData = page.kind === 'data';
    const body = isData ? held.data : held.html;
    if (!body && (held.isFound || !isData)) return false;

    response.statusCode = held.isFound ? 200 : 404;
    setOwnHeaders(response, pass);
    response.setHeader('x-nextjs-cache', 'HIT');
    response.setHeader('cache-status', cacheStatusOf('hit', held));
    if (isData) setRouterHeaders(response, url, page.key);
    if (!pass.headers['cache-control']) {
      if (held.sharing === 'shared') offerPage(response, held.secondsLeft, page, runtime);
      else setHeaders(response, SHARING[held.sharing]);
    }
    if (body) response.setHeader('content-type', TYPES[page.kind]);
    finish();
    if (body) sendBody(request, response, body, (bytes) => response.end(bytes));
    else response.end(NOT_FOUND_DATA);
    return true;
  }

  return async (request, response, finishHeaders) => {
    const incoming = routing.read(request);
    if (!incoming) return false;
    const decision = await decide(incoming);
    if (isReply(decision)) {
      const body = startReply(response, decision, routing.origin);
      finishHeaders();
      response.end(body);
      return true;
    }
    if (sendPage(decision, request, response, finishHeaders)) return true;
    handOver(decision, request, response);
    return false;
  };
}
