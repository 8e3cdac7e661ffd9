import type { IncomingMessage } from 'node:http';
import { HttpError } from '../../http/http-error';
import { parseCacheControl, pickHeaders } from '../../http/http-headers';
import { encodePath } from '../../urls/path';
import { withQuery, splitUrl } from '../../urls/url';
import { withBasePath } from '../../urls/url-style';
import { mediaCacheControl } from '../../features/media/freshness';
import { listedImageUrl, mediaUrl } from '../../features/media/image-sources';
import { hashOf } from '../../features/media/image-versions';
import { type OptimizerSource, withOtherParams } from '../../features/media/optimizer';
import { fromSourceOrCopy, type Relayed } from '../../features/media/relay';
import type { Original } from '../../features/media/resized-images';
import type { Runtime } from '../../host/runtime';
import { mediaOptions, UNLISTED } from './media';
import { ownAddress } from './own-address';
import { ownSocket } from './own-socket';
import { visitorHeaders } from './visitor-headers';

/** An original, and the headers for what is made of it. */
export interface FoundOriginal extends Original {
  cacheControl: string;
  headers: Relayed['headers'];
}

/** Marks the optimizer's request to this host, which must not lead to the optimizer again. */
export const FOR_OPTIMIZER = 'x-masthead-original';

const WHOLE = { method: 'GET', headers: {} };
const OWN_LIMIT_MS = 30_000;
const FILE_CACHE_CONTROL = 'public, max-age=60';

/** An image of the CMS, or of a listed host. */
async function mediaOriginal(url: URL, runtime: Runtime): Promise<FoundOriginal> {
  const known = await runtime.imageVersions(url);
  const version = known?.value ?? undefined;
  const options = { ...mediaOptions(url, runtime), onlyImages: true, version: version?.id };
  const usual = mediaCacheControl(url, runtime.settings, version?.cacheControl);
  // One that is missing may be published at any moment, but only its source can say so.
  const openMissing = (): Promise<Relayed> =>
    fromSourceOrCopy(url, WHOLE, { ...options, copies: undefined }).catch((error: HttpError) => {
      throw error.status >= 500 ? new HttpError(404, 'There is no such file') : error;
    });
  return {
    url,
    version: version?.id,
    open: known && !version ? openMissing : () => fromSourceOrCopy(url, WHOLE, options),
    // The CDN may have been purged already, and must not keep an image that could not be checked.
    cacheControl: known?.isStale && !parseCacheControl(usual).private ? 'no-cache' : usual,
    headers: version?.robots ? { 'x-robots-tag': version.robots } : {},
  };
}

/** Any other image of this host. It is asked for as the visitor, so that every guard applies. */
async function ownOriginal(
  source: OptimizerSource,
  query: string,
  request: IncomingMessage,
  { settings, ownRoutes }: Runtime,
): Promise<FoundOriginal> {
  const path = withBasePath(splitUrl(source.url).path);
  const asked = withQuery(path, withOtherParams(source.query, query));
  const ask = (method: string): Promise<Relayed> =>
    fromSourceOrCopy(
      new URL(ownAddress(request, settings) + asked),
      { method, headers: {} },
      {
        timeoutMs: OWN_LIMIT_MS,
        onlyImages: true,
        asVisitor: { ...visitorHeaders(request), [FOR_OPTIMIZER]: '1' },
        socketPath: ownSocket(settings),
        cacheControl: (given) => given ?? 'no-store',
      },
    );

  // A file's ETag names its bytes, whatever the query. A route may give each visitor another picture.
  const isFile = ownRoutes.isFile(source.path) || source.path.startsWith('/_next/static/');
  const { body, headers, cacheControl = '' } = await ask(isFile ? 'HEAD' : 'GET');
  const etag = isFile && headers.etag?.toString();
  const version = isFile ? etag || undefined : await hashOf(body).catch(() => undefined);
  body.destroy();
  const given = parseCacheControl(cacheControl);
  const hasOwnRule = given.private || given['no-store'] || given['no-cache'] || given['max-age'];
  const isPlainFile = isFile && !hasOwnRule;
  return {
    url: new URL(`http://localhost${isFile ? path : withQuery(path, source.query)}`),
    version,
    open: () => ask('GET'),
    cacheControl: isPlainFile ? FILE_CACHE_CONTROL : cacheControl,
    headers: pickHeaders(headers, isFile ? ['x-robots-tag'] : ['x-robots-tag', 'vary']),
  };
}

/** `query` is that of the request to the optimizer. */
export function findOriginal(
  source: OptimizerSource,
  query: string,
  request: IncomingMessage,
  runtime: Runtime,
): Promise<FoundOriginal> {
  const { settings, ownRoutes } = runtime;
  if (source.path === '/api/image') {
    const url = listedImageUrl(new URLSearchParams(source.query).get('url') ?? '', settings);
    if (!url) throw new HttpError(400, UNLISTED);
    return mediaOriginal(url, runtime);
  }
  const isOwn = ownRoutes.isFile(source.path) || /^\/(api|_next)\//.test(source.path);
  // The path that the guards have judged. From the typed one, a URL would drop a tab or a last space.
  const asked = withQuery(encodePath(source.path), source.query);
  const url = isOwn ? undefined : mediaUrl(asked, settings);
  return url ? mediaOriginal(url, runtime) : ownOriginal(source, query, request, runtime);
}
