import type { Visit } from '../core/route';
import { splitUrl } from '../core/url';
import { withBasePath } from '../core/url-style';
import { boundedCacheControl, hasRevision, mediaTagHeader } from '../features/media/freshness';
import { listedImageUrl, mediaUrl } from '../features/media/image-sources';
import { OPTIMIZER_PATH, optimizerSource, VERSION_PARAM } from '../features/media/optimizer';
import type { Runtime } from '../host/runtime';
import type { Destination } from '../middleware/destination';
import { canRenderAgain } from './internals/page-revalidation';
import { FINAL_CACHE_CONTROL } from './internals/responses';

/** Next's optimizer throws on a source of this host whose path it cannot decode. */
export function hasMalformedSource(visit: Visit): boolean {
  const url = optimizerSource(visit)?.url;
  if (!url?.startsWith('/')) return false;
  try {
    decodeURIComponent(splitUrl(url).path);
    return false;
  } catch {
    return true;
  }
}

/**
 * Next's optimizer keeps an image for as long as its URL stays the same. So the URL that it is given
 * names the image's version, and the one in the page does not. Undefined for any other request.
 */
export async function imageDestination(
  visit: Visit,
  { settings, ownRoutes, imageVersions }: Pick<Runtime, 'settings' | 'ownRoutes' | 'imageVersions'>,
): Promise<Destination | undefined> {
  const source = optimizerSource(visit);
  // A serverless platform has an optimizer of its own.
  if (!source || ownRoutes.isFile(source.path) || !canRenderAgain()) return undefined;
  const url =
    source.path === '/api/image'
      ? listedImageUrl(new URLSearchParams(source.query).get('url') ?? '', settings)
      : mediaUrl(source.url, settings);
  if (!url) return undefined;

  const headers = mediaTagHeader(settings);
  const version = hasRevision(url) ? undefined : await imageVersions(url);
  if (!version?.value) return { headers };
  const query = new URLSearchParams(visit.query);
  query.set(
    'url',
    `${withBasePath(source.url)}${source.url.includes('?') ? '&' : '?'}${VERSION_PARAM}=${version.value.id}`,
  );
  // The CDN may have been purged already, and must not keep an image that could not be checked.
  const bounded = boundedCacheControl(settings, version.value.cacheControl);
  const cacheControl = version.isStale && bounded.startsWith('public') ? 'no-cache' : bounded;
  return {
    url: `${OPTIMIZER_PATH}?${query.toString()}`,
    headers: { ...headers, [FINAL_CACHE_CONTROL]: cacheControl },
  };
}
