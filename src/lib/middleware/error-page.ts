import { formatInternalPath, INTERNAL_API, LIVE } from '../sitecore/internal-path';
import type { Route, Visit } from '../sitecore/route';
import { encodePath } from '../urls/path';
import { withLocale } from '../urls/url';

/** The statuses for which a browser gets the site's page for what is not found. */
export type MissingStatus = 404 | 410;

/** Whether a browser will show the answer as a page. Over plain HTTP, it sends no `Sec-Fetch-Mode`. */
export const isNavigation = ({ method, kind, headers }: Visit): boolean =>
  method === 'GET' &&
  kind === 'document' &&
  !!headers.get('accept')?.includes('text/html') &&
  (headers.get('sec-fetch-mode') ?? 'navigate') === 'navigate';

/** The page is rendered on each request, so that made-up URLs take no room in a cache. */
export function errorPageUrl({ site, locale }: Route, status: MissingStatus): string {
  const path = `/${INTERNAL_API}/${status}`;
  const internal = formatInternalPath({ site: site.name, variants: [], traits: [], path });
  return encodePath(withLocale(locale, `/${LIVE}${internal}`));
}

/** The status in the segments of such a URL. No visitor can ask for them. */
export function missingStatusIn([, marker, status]: readonly string[]): MissingStatus | undefined {
  if (marker !== INTERNAL_API) return undefined;
  return status === '410' ? 410 : 404;
}
