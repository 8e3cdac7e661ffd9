import type { IncomingMessage } from 'node:http';
import { parseCookie } from 'cookie';
import { isFilePath, mediaPathIn } from '../urls/file-paths';
import { normalizeHostName } from '../urls/host-names';
import { hasInternalSegment } from '../sitecore/internal-path';
import { NodeHeaders } from './node-headers';
import { decodePath, segmentsOf, tidyPath } from '../urls/path';
import type { Visit } from '../sitecore/route';
import { type PathContext, serviceAt } from './services';
import { splitLocale } from '../urls/url';
import { isOpenNextBuild, prefixOf, urlStyle } from '../urls/url-style';

export interface IncomingRequest {
  method: string;
  url: Pick<URL, 'protocol' | 'pathname' | 'search'>;
  headers: Visit['headers'];
  cookies: ReadonlyMap<string, string>;
}

const DATA_URL = /^\/_next\/data\/([^/]+)(\/.*)\.json$/;

/** The build that one of the router's data URLs was made for. */
export const buildIdOf = (pathname: string): string | undefined => DATA_URL.exec(pathname)?.[1];

/** The path of the page that one of the router's data URLs is for. */
export function pageOfDataUrl(pathname: string): string | undefined {
  const page = DATA_URL.exec(pathname)?.[2];
  return page === '/index' ? '/' : page;
}

/** Next's image optimizer fetches an image from the host itself, with no header at all. Real requests are given a `Host`. */
const isFromOptimizer = (headers: Pick<Headers, 'has'>): boolean => !headers.has('host');

export const ASSET_PATH = /^\/(api|_next)\//;

/** The router follows each navigation with a HEAD, whose answer it does not use. */
const isUnseen = ({ method, headers }: IncomingRequest): boolean =>
  method === 'HEAD' ||
  headers.has('x-middleware-prefetch') ||
  ['purpose', 'sec-purpose'].some((name) => headers.get(name)?.includes('prefetch'));

function hostOf(headers: Visit['headers'], settings: PathContext['settings']): string {
  const forwarded = settings.TRUST_FORWARDED_HOST
    ? headers.get(settings.FORWARDED_HOST_HEADER)
    : '';
  return forwarded?.split(',')[0]?.trim() || headers.get('host') || 'localhost';
}

/**
 * Next's router repeats the catch-all page's segments as `path=` pairs. They are not the visitor's.
 * On a full load, only a run of them is taken for the router's, left in a link that was copied.
 */
function withoutRouterPairs(query: string, path: string, isData: boolean): string {
  if (!query.includes('path=')) return query;
  const values = new URLSearchParams(query).getAll('path');
  if (!isData && values.length < 2) return query;
  const repeated = values.filter((value) => !hasInternalSegment(value)).join('/');
  if (repeated.normalize() !== decodeURIComponent(segmentsOf(path).join('/'))) return query;
  const pairs = query.split('&');
  return pairs.filter((pair) => !pair.startsWith('path=')).join('&');
}

/** Whether the URL of a page differs from the site's style, in its last slash or its prefix. */
function isOffStyle(pathname: string, locale: string | undefined): boolean {
  const { trailingSlash, alwaysPrefix } = urlStyle();
  if (pathname !== '/' && pathname.endsWith('/') !== trailingSlash) return true;
  if (!locale) return alwaysPrefix;
  const prefix = prefixOf(locale);
  return prefix !== locale && pathname.split('/', 2)[1]?.toLowerCase() !== prefix;
}

/** Throws a `URIError` if the path holds a malformed escape. */
export function readVisit(request: IncomingRequest, { settings, ownRoutes }: PathContext): Visit {
  const { method, url, headers, cookies } = request;
  const pageOfData = pageOfDataUrl(url.pathname);
  const pathname = pageOfData ?? url.pathname;
  const { locale, path } = splitLocale(tidyPath(decodePath(pathname)), settings.locales);
  const host = hostOf(headers, settings);
  const hasTrailingSlash = pathname !== '/' && pathname.endsWith('/');
  const isPage = pageOfData === undefined && !isFilePath(path) && !serviceAt(path, settings);
  return {
    method,
    kind: pageOfData === undefined ? 'document' : 'data',
    isUnseen: isUnseen(request),
    isAsset:
      ownRoutes.isFile(path) ||
      (pageOfData === undefined &&
        (ASSET_PATH.test(path) || (isFromOptimizer(headers) && !!mediaPathIn(path)))),
    isSecure: headers.get('x-forwarded-proto')?.startsWith('https') ?? url.protocol === 'https:',
    host,
    hostName: normalizeHostName(host),
    locale,
    path,
    hasTrailingSlash,
    isMisspelled: isPage ? isOffStyle(pathname, locale) : hasTrailingSlash,
    query: withoutRouterPairs(url.search.slice(1), path, pageOfData !== undefined),
    headers,
    cookies,
  };
}

export function incomingOf(
  request: Pick<IncomingMessage, 'method' | 'url' | 'headers'>,
): IncomingRequest {
  const cookies = Object.entries(parseCookie(request.headers.cookie ?? ''));
  // OpenNext tells Next that every request is a prefetch.
  const headers = isOpenNextBuild() ? { ...request.headers, purpose: undefined } : request.headers;
  return {
    method: request.method ?? 'GET',
    url: new URL(request.url ?? '/', 'http://localhost'),
    headers: new NodeHeaders(headers),
    cookies: new Map(cookies.map(([name, value = '']) => [name, value])),
  };
}

/** A request that has reached an API route or a page, read as the chain reads any other. */
export const visitOf = (request: IncomingMessage, context: PathContext): Visit =>
  readVisit(incomingOf(request), context);
