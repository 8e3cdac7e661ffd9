import { encodePath } from '@/lib/routing/path';
import { withLocale } from '@/lib/routing/public-url';
import { withQuery } from '@/lib/routing/query';
import type { Site } from '@/lib/sites/site';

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

export const urlOf = (place: Place): string =>
  withQuery(encodePath(visiblePath(place)), place.query);
