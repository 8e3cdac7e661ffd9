import type { Cms } from '../../cms/client';
import { decodeTypedPath, isWildcardItem, tidyPath } from '../../urls/path';
import { isNeighbours, withFolder, withoutFolder } from '../../urls/site-urls';
import type { Settings } from '../../config/settings';
import type { Site } from '../../sitecore/site';

export interface PublishedPage {
  site: Site;
  language: string;
  /** Decoded, like `Route.path`. */
  path: string;
}

/** The decoded paths of the routes that have an address of their own. */
export const pathsOfRoutes = (routes: readonly string[], site: Site): string[] =>
  [...new Set(routes.map((route) => withoutFolder(site, tidyPath(decodeTypedPath(route)))))].filter(
    (path) => !isWildcardItem(path) && !isNeighbours(site, withFolder(site, path)),
  );

/** Every page of the sites that has an address of its own, in each of `LOCALES`. */
export async function publishedPages(
  sites: readonly Site[],
  { cms, settings }: { cms: Cms; settings: Settings },
): Promise<PublishedPage[]> {
  async function pagesOf(site: Site, language: string): Promise<PublishedPage[]> {
    const { value: routes } = await cms.routes(site.name, language).fresh();
    return pathsOfRoutes(routes, site).map((path) => ({ site, language, path }));
  }
  const lists = sites.flatMap((site) =>
    settings.locales.map((language) => pagesOf(site, language)),
  );
  return (await Promise.all(lists)).flat();
}
