import { cdnHeaders } from '../cache/cdn-headers';
import { siteTags } from '../cache/cdn-tags';
import { formatCookie } from '../http/http-headers';
import type { Cookie, Redirect, Refusal, Route, Visit } from '../sitecore/route';
import { withBasePath } from '../urls/url-style';
import type { Runtime } from '../host/runtime';
import type { Outcome } from '../middleware/chain';
import { type Destination, destinationOf } from '../middleware/destination';
import { errorPageUrl } from '../middleware/error-page';
import { headersForOutside } from '../middleware/outside-headers';
import { hasCapitals, inUsualSpelling } from '../middleware/usual-spelling';
import { imageDestination } from './image-destination';
import { pageKeyOf } from './internals/page-revalidation';
import {
  FULL_LOAD_STATUS,
  type PageName,
  PRIVATE,
  routerRedirect,
  SKIP_PREFETCH,
} from './internals/responses';

interface Headed {
  headers: Record<string, string>;
  /** The values of `Set-Cookie`. */
  cookies?: string[];
}

/** The whole answer. A redirect has a `location`, and the router's has that in a header. */
export interface Reply extends Headed {
  status: number;
  body?: string;
  location?: string;
}

/** The request goes on to one of Next's routes. */
export interface Pass extends Headed {
  /** The path and query to rewrite to, with the `basePath`, or another server's URL. Undefined leaves the request as it is. */
  url?: string;
  requestHeaders?: Route['requestHeaders'];
  /** A page that is rendered on request but may be shared. Next would skip its prefetch. */
  isWorthPrefetching?: boolean;
  /** Set when that is a page which the page cache may hold. */
  page?: PageName & Pick<Visit, 'kind'>;
  /** A serverless platform must not cache the answer. */
  isPrivate?: boolean;
}

export type Decision = Reply | Pass;
export const isReply = (decision: Decision): decision is Reply => 'status' in decision;

const PLAIN = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' };

/** With a wrong one of these, the next answer on the connection would be misread. */
const FRAMING = /^(content-(length|encoding)|transfer-encoding|connection|keep-alive|trailer)$/;
const WITHOUT_BODY = [204, 205, 304];
export const REDIRECTS = [301, 302, 303, 307, 308];

/** A `Headers` checks a plugin's names and values, and lets them replace ours in any letter case. */
const checked = (headers: Refusal['headers']): Record<string, string> =>
  Object.fromEntries([...new Headers(headers)].filter(([name]) => !FRAMING.test(name)));

const cookieHeader = (cookie: Cookie): string => cookie.asWritten ?? formatCookie(cookie);

export function refuse({ status, message, headers, cookies }: Refusal): Reply {
  if (!(status >= 200 && status <= 599)) throw new RangeError(`A refusal has the status ${status}`);
  const body = WITHOUT_BODY.includes(status) ? undefined : message;
  return {
    status,
    body,
    headers: { ...PLAIN, ...checked(headers) },
    cookies: cookies?.map(cookieHeader),
  };
}

function redirect({ shared, site, visit }: Route, answer: Redirect, { settings }: Runtime): Reply {
  // A redirect with no lifetime would stay in a browser for good, and an author could never undo it.
  const lifetime = shared
    ? cdnHeaders({ seconds: settings.CMS_CACHE_TTL, tags: siteTags(site.name) }, settings)
    : PRIVATE;
  const headers = { ...(answer.headers && checked(answer.headers)), ...lifetime };
  const { status } = answer;
  if (!REDIRECTS.includes(status)) throw new RangeError(`A redirect has the status ${status}`);
  const location = withBasePath(answer.location);
  // Next would write the router's header itself, but with its own idea of the default locale.
  return visit.kind === 'document'
    ? { status, headers, location }
    : { status, headers: { ...headers, ...routerRedirect(location) } };
}

function pass(
  route: Route,
  { url, headers, isFile, isUncached, isForAll, cachedPath }: Destination,
  { settings }: Runtime,
): Decision {
  const { visit, shared, isGuarded, site, headers: own } = route;
  const { platform } = settings;
  // The router would take the file for a page's data.
  if (visit.kind === 'data' && isFile) return { status: FULL_LOAD_STATUS, headers: { ...PLAIN } };
  // A click may reuse a prefetch, so an uncached page's must still be rewritten. Next then skips it itself.
  const mustRewrite = isUncached && (!isForAll || visit.headers.has('x-middleware-prefetch'));
  if (visit.kind === 'data' && visit.isUnseen && !mustRewrite && !shared)
    return { status: 200, headers: { ...SKIP_PREFETCH }, body: '{}' };
  return {
    url: url && withBasePath(url),
    requestHeaders: route.outside ? headersForOutside(route, settings) : route.requestHeaders,
    headers: { ...(own && checked(own)), ...headers, ...(!shared && PRIVATE) },
    page: cachedPath
      ? { site: site.name, key: pageKeyOf(cachedPath), kind: visit.kind }
      : undefined,
    // A cache that stands behind the proxy holds each variant of a page under a path of its own.
    isPrivate: platform && (platform.cache && isUncached ? isGuarded : !shared),
    isWorthPrefetching: isForAll && shared,
  };
}

/** The route alone gives the destination, but for an image's, or a page's in another spelling. */
async function findDestination(route: Route, runtime: Runtime): Promise<Destination> {
  const found = (route.visit.isAsset && imageDestination(route)) || destinationOf(route, runtime);
  if (!(found.cachedPath ?? found.isForAll) || !hasCapitals(route.path)) return found;
  return destinationOf(await inUsualSpelling(route, runtime), runtime);
}

/** Turns the chain's outcome into what the server or the proxy must do. */
export async function decisionOf(
  { route: last, answer, errorPage }: Outcome,
  runtime: Runtime,
): Promise<Decision> {
  if (errorPage)
    return { url: withBasePath(errorPageUrl(last, errorPage)), headers: { ...PRIVATE } };
  if (answer && 'message' in answer) return refuse(answer);
  const cookies = answer?.cookies ? [...last.cookies, ...answer.cookies] : last.cookies;
  const isShared = answer?.shared !== false && !cookies.length;
  const route = isShared ? last : { ...last, shared: false };
  const decision = answer
    ? redirect(route, answer, runtime)
    : pass(route, await findDestination(route, runtime), runtime);
  const isSkipped = !answer && isReply(decision);
  if (cookies.length && !isSkipped) decision.cookies = cookies.map(cookieHeader);
  return decision;
}
