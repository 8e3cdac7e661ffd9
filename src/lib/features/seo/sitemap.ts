import type { Logger } from '../../core/log';
import { HttpError } from '../../http/http-error';
import { SITEMAP_PATH } from '../../http/services';
import { isOnSite, type Site } from '../../sitecore/site';
import { withFolder } from '../../urls/site-urls';
import type { Guard } from '../access/guarded-pages';
import { mediaOriginOf } from '../media/image-sources';
import type { ListedSitemap, OwnSitemap } from './own-sitemaps';
import { builtParts, type Dependencies as PartDependencies } from './sitemap-parts';
import { fileOf, INDEX_PATH, ownPartPath, partPath, type SitemapFile } from './sitemap-xml';

interface Dependencies extends PartDependencies {
  config: { sitemaps: readonly OwnSitemap[] };
  log: Logger;
}

const MAIN_PATH = '/sitemap.xml';

/** Sitemaps by their paths in the site. One of the CMS's is its URL. */
type Files = Map<string, URL | SitemapFile>;

async function filesOfCms(site: Site, { cms, settings }: Dependencies): Promise<Files> {
  // Their URLs would not be where this host has the pages.
  if (site.folder ?? site.domains) return new Map();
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

/** The CMS's files where it has any, else files built from the routes. */
async function filesOfPages(
  site: Site,
  guards: readonly Guard[],
  dependencies: Dependencies,
): Promise<Files> {
  const files = await filesOfCms(site, dependencies);
  if (files.size) return files;
  const parts = await builtParts(site, guards, dependencies);
  return new Map(parts.map((part, at) => [parts.length > 1 ? partPath(at) : MAIN_PATH, part]));
}

/** The same, with `/sitemap.xml` free for our index. Beside numbered parts, the CMS's is its own index. */
function besideOwn(files: Files): Files {
  const main = files.get(MAIN_PATH);
  const others = [...files].filter(([path]) => path !== MAIN_PATH);
  return new Map(main && !files.has(partPath(0)) ? [[partPath(0), main], ...others] : others);
}

/** The sitemap at a path of the site. Undefined for no such file. */
export async function findSitemap(
  file: string,
  site: Site,
  guards: readonly Guard[],
  dependencies: Dependencies,
): Promise<URL | SitemapFile | undefined> {
  const own = dependencies.config.sitemaps.filter((each) => isOnSite(each, site.name));
  const partsOf = (list: ListedSitemap): Promise<SitemapFile[] | undefined> =>
    builtParts(site, guards, dependencies, list).catch(
      (err: unknown) => void dependencies.log.error({ err }, `The sitemap ${list.name} failed`),
    );

  const [, name, number = '1'] = /^\/sitemap-(\w+)(?:-(\d+))?\.xml$/.exec(file) ?? [];
  const asked = own.filter((each) => 'name' in each).find((each) => each.name === name);
  if (asked) {
    const parts = await partsOf(asked);
    if (!parts) throw new HttpError(503, 'This sitemap cannot be made', { 'retry-after': '60' });
    return parts[Number(number) - 1];
  }

  const ofPages = await filesOfPages(site, guards, dependencies);
  const files = own.length || file === partPath(0) ? besideOwn(ofPages) : ofPages;
  if (files.has(file) || ![MAIN_PATH, INDEX_PATH].includes(file)) return files.get(file);

  async function urlsOf(each: OwnSitemap): Promise<string[]> {
    if ('url' in each) return [each.url];
    // A list that fails stays in the index, so that a crawler tries it again.
    const length = (await partsOf(each))?.length ?? 1;
    return Array.from({ length }, (_, at) => withFolder(site, ownPartPath(each.name, at)));
  }
  return fileOf('sitemapindex', [
    ...[...files.keys()].map((path) => withFolder(site, path)),
    ...(await Promise.all(own.map(urlsOf))).flat(),
  ]);
}
