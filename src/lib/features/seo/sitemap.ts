import { randomUUID } from 'node:crypto';
import { derive } from '../../cache/derived';
import type { Answers } from '../../cache/lookup';
import { type Cms, keyOf } from '../../cms/client';
import { sha256 } from '../../core/hashes';
import { memoizeWeakly } from '../../core/memoize-weakly';
import { decodeTypedPath, encodePath, tidyPath } from '../../core/path';
import { SITEMAP_PATH } from '../../core/services';
import type { Settings } from '../../core/settings';
import type { Site } from '../../core/site';
import { publicPath, splitLocale } from '../../core/url';
import { type ProtectedPath, protectionsOf } from '../access/protected-paths';
import { mediaOriginOf } from '../media/image-sources';
import { pathsOfRoutes } from '../sites/published-pages';
import { buildSitemap, INDEX_PATH, partPath, sitemapFiles, sitemapIndex } from './sitemap-xml';

interface Dependencies {
  answers: Answers;
  cms: Cms;
  config: { protectedPaths: readonly ProtectedPath[] };
  settings: Settings;
}

/** The CMS's own files, by the path that each has here. */
async function filesOfCms(site: Site, { cms, settings }: Dependencies): Promise<Map<string, URL>> {
  const base = mediaOriginOf(settings);
  const urls = ((await cms.crawlerInfo(site.name).quick()).sitemap ?? [])
    .flatMap((url) => (url && URL.canParse(url, base) ? new URL(url, base) : []))
    .filter(({ protocol }) => /^https?:$/.test(protocol));
  return new Map(
    urls.map((url, index) => {
      const name = url.pathname.slice(url.pathname.lastIndexOf('/')).toLowerCase();
      return [SITEMAP_PATH.test(name) ? name : partPath(index), url];
    }),
  );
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
    .map((path) => splitLocale(tidyPath(decodeTypedPath(path)), locales).path.toLowerCase())
    .filter((path) => path !== '/');
}

interface Sources {
  lists: { language: string; routes: readonly string[] }[];
  errorPaths: string[];
}

async function sourcesOf(site: Site, dependencies: Dependencies): Promise<Sources> {
  const { cms, settings } = dependencies;
  const lists = settings.locales.map(async (language) => ({
    language,
    routes: (await cms.routes(site.name, language).fresh()).value,
  }));
  const [errorPaths, ...read] = await Promise.all([errorPathsOf(site, dependencies), ...lists]);
  return { lists: read, errorPaths };
}

/** Sorted, so that a URL stays in its part. */
function pathsOf(
  site: Site,
  { lists, errorPaths }: Sources,
  { config, settings }: Dependencies,
): string[] {
  const guarded = settings.switches.access ? config.protectedPaths : [];
  return lists
    .flatMap(({ language, routes }) =>
      pathsOfRoutes(routes)
        .filter((path) => !errorPaths.includes(path.toLowerCase()))
        .filter((path) => !protectionsOf(guarded, site.name, path).length)
        .map((path) => encodePath(publicPath(path, language, site.language))),
    )
    .sort();
}

/** It has no origin, which may come from the request, so made-up host names cannot fill the cache. */
export interface SitemapFile {
  xml: string;
  hash: string;
}

const fileOf = (xml: string): SitemapFile => ({ xml, hash: sha256(xml) });

const hashOf = memoizeWeakly((routes: readonly string[]) => sha256(JSON.stringify(routes)));

/** A stored sitemap may be of another deployment, with other protected paths or other URLs. */
const THIS_PROCESS = randomUUID();

/** The site's files by their paths. They are built again only when what they list has changed. */
async function builtFiles(
  site: Site,
  dependencies: Dependencies,
): Promise<Record<string, SitemapFile>> {
  const sources = await sourcesOf(site, dependencies);
  const hashes = sources.lists.map(({ routes }) => hashOf(routes));
  return derive(dependencies.answers, {
    key: keyOf('sitemap', site.name),
    stamp: keyOf(THIS_PROCESS, site.language, hashes, sources.errorPaths),
    make() {
      const paths = pathsOf(site, sources, dependencies);
      return Object.fromEntries(
        sitemapFiles(paths).map((file) => [file, fileOf(buildSitemap(file, '', paths) ?? '')]),
      );
    },
  });
}

/** The URL of the CMS's own file where it has one, else one built from the routes. Undefined for no such file. */
export async function findSitemap(
  file: string,
  site: Site,
  dependencies: Dependencies,
): Promise<URL | SitemapFile | undefined> {
  const files = await filesOfCms(site, dependencies);
  if (!files.size) {
    const built = await builtFiles(site, dependencies);
    return built[file] ?? (file === partPath(0) ? built['/sitemap.xml'] : undefined);
  }
  const isIndex = ['/sitemap.xml', INDEX_PATH].includes(file);
  return files.get(file) ?? (isIndex ? fileOf(sitemapIndex('', [...files.keys()])) : undefined);
}
