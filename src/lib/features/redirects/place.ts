import { encodePath } from '../../urls/path';
import type { Site } from '../../sitecore/site';
import { isFilePath } from '../../urls/file-paths';
import { otherDomain, pageUrl, withFolder } from '../../urls/site-urls';
import { withLocale, withQuery, withSlash } from '../../urls/url';

/** A URL on the site. Its path and query are spelled as a route's are. */
export interface Place {
  locale: string;
  /** Whether the URL shows the locale. */
  prefixed: boolean;
  path: string;
  query: string;
}

/** Where a request was made. */
export interface Scope {
  site: Site;
  hostName: string;
  locales: readonly string[];
}

export const visiblePath = ({ locale, prefixed, path }: Place): string =>
  prefixed ? withLocale(locale, path) : path;

/** A rule may be written with the site's folder or without. */
export const spellingsOn = (site: Site, place: Place): Place[] =>
  site.folder ? [place, { ...place, path: withFolder(site, place.path) }] : [place];

export function urlOf(place: Place, site: Site): string {
  const { locale, path, query } = place;
  if (otherDomain(site, locale)) return withQuery(pageUrl(site, locale, encodePath(path)), query);
  const whole = isFilePath(path) ? place : { ...place, path: withFolder(site, path) };
  return withQuery(encodePath(withSlash(visiblePath(whole))), query);
}
