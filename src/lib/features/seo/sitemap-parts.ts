import { randomUUID } from 'node:crypto';
import pMap from 'p-map';
import { derive } from '../../cache/derived';
import type { Answers } from '../../cache/lookup';
import type { Cms } from '../../cms/client';
import { keyOf } from '../../cms/keys';
import { packRoutes, type RouteList, unpackRoutes } from '../../cms/route-list';
import { decodeTypedPath, encodePath, tidyPath } from '../../urls/path';
import type { Settings } from '../../config/settings';
import type { Site } from '../../sitecore/site';
import { forEachInSlices } from '../../core/time';
import { otherDomain, pageUrl, splitSitePath } from '../../urls/site-urls';
import { type Guard, isGuarded, mayBeGuardedBy } from '../access/guarded-pages';
import { pathsOfRoutes } from '../sites/published-pages';
import { type ListedSitemap, ownPaths } from './own-sitemaps';
import { partsOf, type SitemapFile } from './sitemap-xml';

export interface Dependencies {
  answers: Answers;
  cms: Cms;
  settings: Settings;
}

/** In lower case. The home page stays listed even if it is made to stand in for one of these. */
async function errorPathsOf(
  site: Site,
  { cms, settings: { locales } }: Dependencies,
): Promise<string[]> {
  const answers = await Promise.all(
    // A sitemap that lists them is better than none.
    locales.map((language) =>
      cms
        .errorLayouts(site.name, language)
        .fresh()
        .catch(() => undefined),
    ),
  );
  return answers
    .flatMap((answer) => answer?.value.paths ?? [])
    .map((path) => splitSitePath(site, tidyPath(decodeTypedPath(path)), locales).path.toLowerCase())
    .filter((path) => path !== '/');
}

async function routesOf(site: Site, language: string, cms: Cms): Promise<RouteList> {
  try {
    return (await cms.routeList(site.name, language).fresh()).value;
  } catch (error) {
    // An earlier release, or `warm`, may have stored the routes in their plain form.
    const paths = await cms.routes(site.name, language).held();
    if (!paths) throw error;
    return packRoutes(paths.map((path) => ({ path, isIndexed: true })));
  }
}

interface Sources {
  lists: { language: string; routes: RouteList }[];
  errorPaths: string[];
  guards: readonly Guard[];
}

/** Language by language. Each list is sorted, so that a URL stays in its part. */
async function* pathsOf(
  site: Site,
  { lists, errorPaths, guards }: Sources,
): AsyncGenerator<string[]> {
  const mayBeGuarded = mayBeGuardedBy(guards);
  for (const { language, routes } of lists) {
    const paths: string[] = [];
    await forEachInSlices(pathsOfRoutes((await unpackRoutes(routes)).indexed, site), (path) => {
      if (errorPaths.includes(path.toLowerCase())) return;
      if (mayBeGuarded(path) && isGuarded(guards, language, path)) return;
      paths.push(pageUrl(site, language, encodePath(path)));
    });
    yield paths.sort();
  }
}

/** A stored sitemap may be of another deployment, with other protected paths or other URLs. */
const THIS_PROCESS = randomUUID();

/** A list is not packed until all of it has arrived. */
const LISTS_AT_ONCE = 6;

/** The site's routes, or one of its own lists. They are built again only when that has changed. */
export async function builtParts(
  site: Site,
  guards: readonly Guard[],
  dependencies: Dependencies,
  own?: ListedSitemap,
): Promise<SitemapFile[]> {
  const { answers, cms, settings } = dependencies;
  const listOf = (language: string): Promise<RouteList> =>
    own ? ownPaths(own, site, language, dependencies) : routesOf(site, language, cms);
  const [errorPaths, lists] = await Promise.all([
    errorPathsOf(site, dependencies),
    pMap(
      [...new Set([site.language, ...settings.locales])].filter((each) => !otherDomain(site, each)),
      async (language) => ({ language, routes: await listOf(language) }),
      { concurrency: LISTS_AT_ONCE },
    ),
  ]);
  const hashes = lists.map(({ routes }) => routes.hash);
  return derive(answers, {
    key: keyOf('sitemap-parts', site.name, site.language, own?.name),
    stamp: keyOf(THIS_PROCESS, site, hashes, errorPaths, guards),
    make: () => partsOf(pathsOf(site, { lists, errorPaths, guards })),
  });
}
