import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'node:http';
import onHeaders from 'on-headers';
import { settleCacheHeaders, offerToCdn } from '../../cache/cdn-headers';
import { siteTags } from '../../cache/cdn-tags';
import type { Runtime } from '../../host/runtime';
import { limitReadTime } from '../../http/body-limits';
import { notePeer } from '../../http/client-address';
import { forbidsSharing, isOfferedToCdn, setHeaders, UNCACHED } from '../../http/http-headers';
import { LIVE, parseInternalPath, PREVIEW, withoutChoices } from '../../sitecore/internal-path';
import { oddAnswerTo, toOriginForm } from '../../http/odd-requests';
import { ignoreUpgradeOffers } from '../../http/upgrades';
import { splitUrl, withQuery } from '../../urls/url';
import { toSitePath, urlStyle, withBasePath } from '../../urls/url-style';
import { describeServing } from './page-headers';
import { pageKey, segmentsOfRewrite } from './page-revalidation';
import { guardBody, REQUEST_META } from './request-body';

/** The second header keeps Next's router from using the answer again. */
export const PRIVATE = { 'cache-control': UNCACHED, 'x-middleware-cache': 'no-cache' };

/** The headers that keep a page from those who may not have it. */
export const SHARING = { shared: {}, private: PRIVATE, none: { 'cache-control': UNCACHED } };

/** Makes Next's router drop a prefetch and ask again on the click. */
export const SKIP_PREFETCH = {
  ...PRIVATE,
  'x-middleware-skip': '1',
  'content-type': 'application/json',
};

/**
 * Makes the router open the link with a full load. It does that for any status that it does not
 * know, and this one puts no error in the console.
 */
export const FULL_LOAD_STATUS = 303;

/** Redirects the router's request for a page's data. */
export const routerRedirect = (location: string): Record<string, string> => ({
  'x-nextjs-redirect': location,
});

/** What the page cache did: `hit`, `miss`, `stale` or `none`. */
export const cacheStatus = (response: ServerResponse): string =>
  String(response.getHeader('x-nextjs-cache') ?? 'none').toLowerCase();

/** A page's site, and its key in the page cache. */
export interface PageName {
  site: string;
  key: string;
}

/** The page that the chain rewrote the request to. */
function rewrittenPage(response: ServerResponse): PageName | undefined {
  const rewrite = response.getHeader('x-middleware-rewrite');
  if (typeof rewrite !== 'string') return undefined;
  const [locale = '', ...segments] = segmentsOfRewrite(rewrite);
  // An internal API route, such as that of robots.txt, is told its site in the query.
  const site =
    locale === 'api'
      ? new URLSearchParams(splitUrl(rewrite).query).get('site')
      : parseInternalPath(segments)?.site;
  return site ? { site, key: pageKey(locale, segments) } : undefined;
}

/** The same, unless the rewrite leads to an API route. */
export function cmsPage(response: ServerResponse): PageName | undefined {
  const page = rewrittenPage(response);
  return page?.key.startsWith('/api/') ? undefined : page;
}

/** Such a request never meets the chain. Next takes the `basePath` off `url`, so only its own notes can tell. */
export function isOutsideBasePath(request: IncomingMessage): boolean {
  if (!urlStyle().basePath) return false;
  const { initURL = '/' } =
    (request as { [REQUEST_META]?: { initURL?: string } })[REQUEST_META] ?? {};
  const { pathname } = new URL(initURL, 'http://localhost');
  return toSitePath(pathname) === pathname;
}

/** HTTP/1.0 allows a request with no `Host`, which would pass for one from the image optimizer. */
export function ensureHost({ headers }: IncomingMessage): void {
  headers.host ||= 'localhost';
}

/** Restores the chain's `Cache-Control`, which a route may have overwritten. */
function restoreCacheControl(response: ServerResponse): void {
  const isForOneVisitor =
    response.getHeader('x-middleware-cache') === PRIVATE['x-middleware-cache'];
  if (isForOneVisitor && !forbidsSharing(response.getHeader('cache-control'))) {
    response.setHeader('cache-control', PRIVATE['cache-control']);
  }
}

type Sharer = Pick<Runtime, 'settings' | 'pages'>;

const YEAR_SECONDS = 31_536_000;

/** How long Next offers a page that it caches to a CDN. Undefined if the header is the page's own. */
function secondsOffered(response: ServerResponse): number | undefined {
  const given = String(response.getHeader('cache-control'));
  const [, fresh, stale = 0] =
    /^s-maxage=(\d+)(?:, stale-while-revalidate=(\d+))?$/.exec(given) ?? [];
  // Next's two figures add up to a year.
  const isNexts = cacheStatus(response) !== 'none' && Number(fresh) + Number(stale) >= YEAR_SECONDS;
  return fresh && (isNexts || cmsPage(response)) ? Number(fresh) : undefined;
}

/** Next offers each cached page to a CDN. This takes that back for one that is outdated, or has variants. */
function limitSharing(response: ServerResponse, { pages }: Sharer): void {
  const page = isOfferedToCdn(response) ? rewrittenPage(response) : undefined;
  if (page) setHeaders(response, SHARING[pages.sharingOf(page.key)]);
}

/** Next answers for a missing build file as for a missing page. In a rolling deploy, another instance has the file. */
function keepMissingFileUncached(response: ServerResponse, url: string): void {
  if (response.statusCode === 404 && splitUrl(url).path.includes('/_next/static/'))
    response.setHeader('cache-control', UNCACHED);
}

/** Offers a page to a CDN, by the tags of what it was built from. Without `seconds`, its `Cache-Control` stays. */
export function offerPage(
  response: ServerResponse,
  seconds: number | undefined,
  page: PageName | undefined,
  { settings, pages }: Sharer,
): void {
  const tags = page ? [...siteTags(page.site), ...(pages.tagsOf(page.key) ?? [])] : [];
  const cacheControl =
    seconds === undefined ? String(response.getHeader('cache-control')) : undefined;
  offerToCdn(response, { seconds, cacheControl, tags }, settings);
}

/** Makes the headers that Next wrote right for a CDN, and for the browsers behind it. */
export function mendCacheHeaders(response: ServerResponse, url: string, runtime: Sharer): void {
  restoreCacheControl(response);
  keepMissingFileUncached(response, url);
  limitSharing(response, runtime);
  // Next's own value has `stale-while-revalidate`, which lets a browser show a page from before a publish.
  if (isOfferedToCdn(response))
    offerPage(response, secondsOffered(response), rewrittenPage(response), runtime);
}

/**
 * Under `next start` and `next dev` the server is Next's, so its requests are hooked through a
 * diagnostics channel.
 */
export function watchNextServer(runtime: Sharer & Pick<Runtime, 'renders'>): void {
  ignoreUpgradeOffers();
  subscribe('http.server.request.start', (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    toOriginForm(request);
    // Nothing can be answered from here, so it becomes a request that gets a 400.
    if (oddAnswerTo(request)) Object.assign(request, { method: 'GET', url: withBasePath('/%') });
    ensureHost(request);
    notePeer(request);
    guardBody(request, response);
    limitReadTime(request, response);
    const { url = '' } = request;
    const startedAt = Date.now();
    onHeaders(response, () => {
      describeServing(response, startedAt, runtime);
      mendCacheHeaders(response, url, runtime);
      settleCacheHeaders(response, runtime.settings);
    });
  });
}

/** Strips the site and the variants from a rewrite. The router needs only which of Next's pages it leads to. */
function forRouter(rewrite: string): string {
  const { path, query } = splitUrl(rewrite);
  const kept = withoutChoices(path);
  // A page in one of these folders has at least one segment.
  const isBare = kept.endsWith(`/${LIVE}`) || kept.endsWith(`/${PREVIEW}`);
  return withQuery(isBare ? `${kept}/_site_` : kept, query);
}

export function hideRewrite(response: ServerResponse): void {
  response.removeHeader('x-middleware-rewrite');
  const rewrite = response.getHeader('x-nextjs-rewrite');
  if (typeof rewrite === 'string') response.setHeader('x-nextjs-rewrite', forRouter(rewrite));
}

/** Whether Next has taken the request for one of the router's. */
export const isForData = ({ headers }: IncomingMessage): boolean => 'x-nextjs-data' in headers;

export const NOT_FOUND_DATA = '{"notFound":true}';

// Next sets it as it starts. The environment is slow to read.
let deploymentId: string | undefined;

/** Sets what Next tells its router with a CMS page's data. `rewrite` is where the chain sent the request. */
export function setRouterHeaders(response: ServerResponse, rewrite: string, key: string): void {
  response.setHeader('x-nextjs-rewrite', forRouter(rewrite));
  response.setHeader('x-nextjs-matched-path', `/${key.split('/', 2)[1]}/[[...path]]`);
  deploymentId ??= process.env.NEXT_DEPLOYMENT_ID ?? '';
  if (deploymentId) response.setHeader('x-nextjs-deployment-id', deploymentId);
}
