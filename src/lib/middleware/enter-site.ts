import { type PathContext, serviceAt } from '../http/services';
import type { Route } from '../sitecore/route';
import type { Site } from '../sitecore/site';
import { isFilePath } from '../urls/file-paths';
import { isInFolder, withoutFolder } from '../urls/site-urls';
import { splitLocale } from '../urls/url';

/** Puts a route on a site. The later steps see its path without the site's folder. */
export function enterSite(route: Route, site: Site, { settings, ownRoutes }: PathContext): Route {
  const { visit } = route;
  const { folder } = site;
  const placed = { ...route, site, locale: visit.locale ?? site.language };
  if (!folder || visit.folder) return placed;
  if (!isInFolder(visit.path, folder)) {
    const { path } = visit;
    const isPage = !isFilePath(path) && !serviceAt(path, settings) && !ownRoutes.isPage(path);
    return isPage ? { ...placed, visit: { ...visit, isMisspelled: true } } : placed;
  }
  // Sitecore may put the language after the folder, where Next's router would not find it.
  const { locale: late, path } = splitLocale(withoutFolder(site, visit.path), settings.locales);
  const locale = late ?? visit.locale;
  return {
    ...placed,
    locale: locale ?? site.language,
    path: splitLocale(withoutFolder(site, route.path), settings.locales).path,
    visit: { ...visit, folder, locale, path, isMisspelled: visit.isMisspelled || !!late },
  };
}
