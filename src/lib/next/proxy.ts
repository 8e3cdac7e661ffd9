import { NextRequest, NextResponse } from 'next/server';
import type { Settings } from '../config/settings';
import { dropRuntime } from '../host/running';
import { UNCACHED } from '../http/http-headers';
import { findPlatform } from '../platforms/find-platform';
import { isOpenNextBuild } from '../urls/url-style';
import { createDecide, type Decide } from './decide';
import { type Decision, isReply } from './decision';
import { decideInTrace } from './decide-in-trace';
import type { Host } from './define-host';
import { findSharedDecide } from './hand-over';
import { endAtProxy, forRoute, keepFileHeaders } from './platform-headers';
import { startEarly } from './start-early';
import { startTracing } from './start-tracing';
import { urlAsSent } from './url-as-sent';

const refusal = (status: number, text: string): NextResponse =>
  new NextResponse(text, { status, headers: { 'cache-control': UNCACHED } });

function rewriteTarget(url: string, origin: string): string {
  // On any other spelling of its origin, Next would proxy the request to itself.
  if (url.startsWith('/')) return origin + url;
  // Next would serve this path itself, and no guard has seen it.
  if (new NextRequest(url).nextUrl.host === new NextRequest(origin).nextUrl.host)
    throw new Error(`A rewrite names this server as ${new URL(url).host}. Give it only the path`);
  return url;
}

function withoutCookies(
  decision: Decision,
  asked: Headers,
  origin: string,
  settings: Settings,
): NextResponse {
  const { headers } = decision;
  if (isReply(decision)) {
    const { status, body, location } = decision;
    return location === undefined
      ? new NextResponse(body ?? null, { status, headers })
      : NextResponse.redirect(new URL(location, origin), { status, headers });
  }
  const request = { headers: forRoute(decision, asked, settings) };
  return decision.url
    ? NextResponse.rewrite(rewriteTarget(decision.url, origin), { headers, request })
    : NextResponse.next({ headers, request });
}

async function respond(
  request: NextRequest,
  url: URL,
  decide: Decide,
  settings: Settings,
): Promise<NextResponse> {
  const { method, headers } = request;
  // OpenNext would take a rewrite for one to another server, and call whatever `Host` names.
  if (isOpenNextBuild() && headers.get('host') !== url.host)
    return refusal(400, 'The Host header must be in lower case, with no default port');
  const cookies = new Map(request.cookies.getAll().map(({ name, value }) => [name, value]));
  const incoming = { method, url, headers, cookies };
  const decision = await (settings.platform ? decideInTrace(decide, incoming) : decide(incoming));
  const response = withoutCookies(decision, headers, url.origin, settings);
  for (const cookie of decision.cookies ?? []) response.headers.append('set-cookie', cookie);
  return response;
}

/** Netlify would send the error's message to the visitor. A server shows the site's error page. */
function hideFault(error: unknown): NextResponse {
  if (!findPlatform(process.env)) throw error;
  console.error(error);
  return refusal(500, 'Internal Server Error');
}

/**
 * Makes Next's proxy (middleware) function, which runs the site's plugin chain.
 *
 * @example
 * // src/proxy.ts
 * export const proxy = createProxy(host);
 */
export function createProxy(host: Host): (request: NextRequest) => Promise<NextResponse> {
  let decide: Decide | undefined;
  const findDecide = (): Decide =>
    (decide ??= findSharedDecide() ?? createDecide(host.options.plugins, host.getRuntime()));
  const platform = findPlatform(process.env);
  if (platform) startEarly(platform, findDecide);
  let isFirst = true;
  let tracing: Promise<void> | undefined;

  async function proxy(request: NextRequest): Promise<NextResponse> {
    // Only a request shows that this is a preview, whose settings have other defaults.
    if (isFirst && platform?.isPreview?.()) {
      dropRuntime();
      decide = undefined;
    }
    const runtime = host.getRuntime();
    // A function's proxy has started the host as it loaded, so `instrumentation.ts` has not.
    if (isFirst && platform) tracing = startTracing(runtime);
    isFirst = false;
    await tracing;
    const url = urlAsSent(request);
    // Our own server sets the header policy itself, on every answer.
    if (runtime.lifecycle.hasOwnServer)
      return respond(request, url, findDecide(), runtime.settings);

    const { headers, isPreflight } = runtime.headerPolicy({
      method: request.method,
      path: url.pathname,
      isSecure: url.protocol === 'https:',
      header: (name) => request.headers.get(name) ?? undefined,
    });
    const response = isPreflight
      ? new NextResponse(null, { status: 204 })
      : await respond(request, url, findDecide(), runtime.settings);
    for (const [name, value] of headers)
      if (name === 'vary' || name === 'x-robots-tag') response.headers.append(name, value);
      else if (!response.headers.has(name)) response.headers.set(name, value);
    if (runtime.settings.platform) keepFileHeaders(response.headers, url.pathname);
    return response;
  }
  return async (request) => {
    const response = await proxy(request).catch(hideFault);
    if (platform?.passesDataOn) endAtProxy(response.headers, urlAsSent(request));
    return response;
  };
}
