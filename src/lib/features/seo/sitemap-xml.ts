import { escapeHtml } from '../../core/escape';
import { withBasePath } from '../../core/url-style';

/** The most that the sitemap protocol allows in one file. */
const MAX_URLS = 50_000;

function listOf(root: string, row: string, urls: readonly string[]): string {
  const rows = urls.map((url) => `<${row}><loc>${escapeHtml(url)}</loc></${row}>\n`).join('');
  const start = `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${start}\n${rows}</${root}>\n`;
}

export const sitemapIndex = (origin: string, paths: readonly string[]): string =>
  listOf(
    'sitemapindex',
    'sitemap',
    paths.map((path) => origin + withBasePath(path)),
  );

/** Content SDK's name for the index, which a site may have given to search engines. */
export const INDEX_PATH = '/sitemap-index.xml';

export const partPath = (index: number): string => `/sitemap-${index + 1}.xml`;

const partsOf = (paths: readonly string[]): string[] =>
  Array.from({ length: Math.ceil(paths.length / MAX_URLS) }, (_, index) => partPath(index));

/** The files that `buildSitemap` gives, less a lone part, which is the same as `/sitemap.xml`. */
export const sitemapFiles = (paths: readonly string[]): string[] => [
  '/sitemap.xml',
  INDEX_PATH,
  ...(paths.length > MAX_URLS ? partsOf(paths) : []),
];

/** Puts the origin into a file that was built without one. */
export const withOrigin = (xml: string, origin: string): string =>
  xml.split('<loc>').join(`<loc>${escapeHtml(origin)}`);

/** The file at `/sitemap.xml`, at the index or at one of its parts. Undefined for a part that is not there. */
export function buildSitemap(
  file: string,
  origin: string,
  paths: readonly string[],
): string | undefined {
  const parts = partsOf(paths);
  if (file === INDEX_PATH) return sitemapIndex(origin, parts.length > 1 ? parts : ['/sitemap.xml']);
  if (file === '/sitemap.xml' && parts.length > 1) return sitemapIndex(origin, parts);
  const index = file === '/sitemap.xml' ? 0 : parts.indexOf(file);
  if (index < 0) return undefined;
  const own = paths.slice(index * MAX_URLS, (index + 1) * MAX_URLS);
  return listOf(
    'urlset',
    'url',
    own.map((path) => origin + withBasePath(path)),
  );
}
