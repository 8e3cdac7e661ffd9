import escapeHtml from 'escape-html';
import { sha256 } from '../../core/hashes';
import { pack, unpack } from '../../core/packed-text';
import { withBasePath } from '../../urls/url-style';
import { inWholeRows } from './pieces';

/** The most that the sitemap protocol allows in one file. */
const MAX_URLS = 50_000;
const ROWS = { urlset: 'url', sitemapindex: 'sitemap' };

/** Content SDK's name for the index, which a site may have given to search engines. */
export const INDEX_PATH = '/sitemap-index.xml';

export const partPath = (index: number): string => `/sitemap-${index + 1}.xml`;

/** A part of one of the site's own lists. */
export const ownPartPath = (name: string, index: number): string =>
  `/sitemap-${name}${index ? `-${index + 1}` : ''}.xml`;

/** It has no origin, which may come from the request, so made-up host names cannot fill the cache. */
export interface SitemapFile {
  kind: keyof typeof ROWS;
  /** Its encoded paths or URLs, each on a line. */
  packed: string;
  hash: string;
}

export async function fileOf(
  kind: SitemapFile['kind'],
  paths: readonly string[],
): Promise<SitemapFile> {
  const lines = paths.map((path) => `${withBasePath(path)}\n`).join('');
  return { kind, packed: await pack(lines), hash: sha256(kind + lines) };
}

/** Packs each part as soon as it is full, so that one list at a time is in memory. There is at least one part. */
export async function partsOf(lists: AsyncIterable<string[]>): Promise<SitemapFile[]> {
  const parts: SitemapFile[] = [];
  let paths: string[] = [];
  for await (const list of lists) {
    paths = paths.concat(list);
    while (paths.length > MAX_URLS) parts.push(await fileOf('urlset', paths.splice(0, MAX_URLS)));
  }
  return [...parts, await fileOf('urlset', paths)];
}

/** The file's XML in pieces, so that a slow reader holds little of it in memory. */
export async function* xmlOf(
  { kind, packed }: SitemapFile,
  origin: string,
): AsyncGenerator<string> {
  const rowOf = (path: string): string =>
    `<${ROWS[kind]}><loc>${escapeHtml(path.startsWith('/') ? origin + path : path)}</loc></${ROWS[kind]}>\n`;
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<${kind} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n`;
  for await (const lines of inWholeRows(unpack(packed), /\n/g))
    yield lines.slice(0, -1).split('\n').map(rowOf).join('');
  yield `</${kind}>\n`;
}
