import { mediaPathIn } from '../urls/file-paths';
import { formatInternalPath, INTERNAL_API, LIVE, PREVIEW } from '../sitecore/internal-path';
import { encodePath } from '../urls/path';
import { matchesOnSite } from '../sitecore/path-pattern';
import { pickParams } from '../sitecore/query-params';
import type { Route } from '../sitecore/route';
import { dictionaryVersionAt, type Service, serviceAt } from '../http/services';
import { withFolder } from '../urls/site-urls';
import { withLocale, withQuery } from '../urls/url';
import { visitorLayoutsAt } from '../page-props/page-hooks';
import type { PluginContext } from './plugin';

export interface Destination {
  /** The path and query to rewrite to, or another server's URL. Undefined leaves the request as it is. */
  url?: string;
  /** Not a page, but a file or the answer of an API route. */
  isFile?: boolean;
  /** A CMS page that is rendered on each request. */
  isUncached?: boolean;
  /** Such a page that is still the same for each request, and that a platform's CDN may hold. */
  isForAll?: boolean;
  /** The internal path of a CMS page that the page cache may hold. */
  cachedPath?: string;
  headers?: Record<string, string>;
}

/** Whether a published page is rendered on each request. */
export const isLive = (
  { config, services }: Pick<PluginContext, 'config' | 'services'>,
  site: string,
  path: string,
): boolean =>
  matchesOnSite(config.renderOnRequest, site, path) || !!visitorLayoutsAt(services, site, path);

/** The internal path of the CMS page that a route leads to. */
export function internalPathOf(
  { site, path, query, variants, traits, passed }: Route,
  { queryParams }: PluginContext['config'],
): string {
  const params = pickParams(queryParams, site.name, path, query);
  return formatInternalPath({ site: site.name, variants, traits, passed, params, path });
}

/** Which of Next's routes serves a request that has passed the chain. */
export function destinationOf(
  route: Route,
  { settings, config, ownRoutes, services }: PluginContext,
): Destination {
  const { visit, site, locale, path, query } = route;
  const urlOf = (served: string): string => withQuery(encodePath(served), query);
  function toService(service: Service): Destination {
    const asked = new URLSearchParams({ site: site.name, url: urlOf(path) });
    if (site.domains) asked.set('language', site.language);
    // For the error page of a file that is missing.
    if (service === 'relay' && visit.locale) asked.set('locale', locale);
    return { url: `/api/${INTERNAL_API}/${service}?${asked.toString()}`, isFile: true };
  }
  if (route.outside) return { url: route.outside, isFile: true };
  if (dictionaryVersionAt(path)) return toService('relay');
  const isNexts = /^\/(api|_next)\//.test(path);
  if (visit.isAsset && (isNexts || !mediaPathIn(path)))
    return { url: route.rewrittenFrom ? urlOf(path) : undefined, isFile: true };
  if (ownRoutes.isFile(path) || (isNexts && visit.kind === 'data'))
    return { url: urlOf(path), isFile: true };

  // The CMS keeps its sitemaps in the media library, where they would name the protected pages.
  if (config.protectedPaths.length && /\/sitemap[^/]*\.xml$/i.test(mediaPathIn(path) ?? ''))
    return toService('sitemap');
  const service = serviceAt(path, settings);
  if (service && (service === 'relay' || !ownRoutes.isPage(path))) return toService(service);
  // A hand-written page is for all sites, unless its file lies in one site's folder.
  const ownPage = (site.folder ? [withFolder(site, path), path] : [path]).find(ownRoutes.isPage);
  if (ownPage) return { url: urlOf(withLocale(locale, ownPage)) };

  // A platform that cannot tag a page of Next's cache could not purge it, and none may hold a guarded one.
  const { platform } = settings;
  const isPastPlatform = platform && (!platform.cache?.tagPage || route.isGuarded);
  // XM Cloud's editing host has only drafts, whichever plugins run.
  const isDraft = route.isPreview || route.isPreviewOver || settings.SITECORE;
  const isForAll = !isDraft && !isLive({ config, services }, site.name, path);
  const folder = isDraft ? `/${PREVIEW}` : isPastPlatform || !isForAll ? `/${LIVE}` : '';
  const served = withLocale(locale, folder + internalPathOf(route, config));
  return folder
    ? { url: urlOf(served), isUncached: true, isForAll }
    : { url: urlOf(served), cachedPath: served };
}
