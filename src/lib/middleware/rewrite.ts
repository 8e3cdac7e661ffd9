import { isImageRoute } from '../features/access/image-sources';
import { findSite } from '../features/sites/directory';
import { ASSET_PATH } from '../http/read-visit';
import { hasInternalSegment } from '../sitecore/internal-path';
import type { Answer, Route } from '../sitecore/route';
import { decodePath, tidyPath } from '../urls/path';
import { withoutFolder } from '../urls/site-urls';
import { splitLocale } from '../urls/url';
import type { PluginContext } from './plugin';

const NOT_FOUND: Answer = { status: 404, message: 'Not found.' };

/** What the site's own rewrites judge. A route that has moved is still where the visitor asked. */
export const askedPlace = (route: Route): Pick<Route, 'path' | 'query'> =>
  route.moved ? route.visit : route;

/** The same, before any rewrite. */
export function firstPlace(route: Route): NonNullable<Route['rewrittenFrom']> {
  const { path, query } = askedPlace(route);
  return route.rewrittenFrom ?? { visit: route.visit, locale: route.locale, path, query };
}

/**
 * Points a route at another path of this host, which is encoded and has no `basePath`. The guards
 * come later in the chain, and judge both ends. `language` is for a path that names none.
 */
export async function rewriteHere(
  route: Route,
  { pathname, search }: Pick<URL, 'pathname' | 'search'>,
  context: PluginContext,
  language?: string,
): Promise<Route | Answer> {
  const { visit } = route;
  const { settings, ownRoutes } = context;
  const { locale, path: whole } = splitLocale(tidyPath(decodePath(pathname)), settings.locales);
  const isAsset = ownRoutes.isFile(whole) || ASSET_PATH.test(whole);
  // `multisite` has not run for a file.
  const site =
    visit.isAsset && !isAsset
      ? (await findSite({ ...visit, path: whole }, context)).site
      : route.site;
  if (!site) return NOT_FOUND;
  const path = isAsset ? whole : withoutFolder(site, whole);
  // These lead to a page or a file by a name that the guards would not know.
  if (hasInternalSegment(path) || path.startsWith('/_next/') || isImageRoute(path))
    return NOT_FOUND;
  return {
    ...route,
    ...{ site, path, query: search.slice(1), locale: locale ?? language ?? site.language },
    visit: { ...visit, isAsset },
    moved: false,
    rewrittenFrom: firstPlace(route),
    outside: undefined,
  };
}

/** Lets another server answer. The guards still judge the path that was asked for. */
export function rewriteAway(route: Route, target: URL): Route {
  if (!/^https?:$/.test(target.protocol))
    throw new Error(`A rewrite must lead to an http(s) URL, and not to ${target.protocol}`);
  const visit = { ...route.visit, isAsset: true };
  // Throws for a malformed escape, which would fail later, as the answer is being sent.
  decodePath(target.pathname);
  return { ...route, visit, moved: false, rewrittenFrom: firstPlace(route), outside: target.href };
}
