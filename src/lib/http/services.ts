import { mediaPathIn } from '../urls/file-paths';
import type { OwnRoutes } from '../urls/own-routes';
import type { Settings } from '../config/settings';

/** The handlers of paths that are not pages. Each has a route under `/api/_internal_`. */
export type Service = 'robots' | 'llms' | 'sitemap' | 'relay';

/** What it takes to tell a page's path from any other. */
export interface PathContext {
  settings: Settings;
  ownRoutes: OwnRoutes;
}

export const SITEMAP_PATH = /^\/sitemap([-_][\w-]+)?\.xml$/i;

const DICTIONARY_PATH = /^\/api\/sitecore\/dictionary\/([\da-f]{32})\.json$/;

/** The file of a large dictionary. Under `/api`, it meets the guards, and no redirect rule. */
export const dictionaryPath = (version: string): string =>
  `/api/sitecore/dictionary/${version}.json`;

export const dictionaryVersionAt = (path: string): string | undefined =>
  DICTIONARY_PATH.exec(path)?.[1];

export const isRelayedForService = (path: string, { relayedPaths }: Settings): boolean =>
  relayedPaths.some((pattern) => pattern.test(path));

const isUnder = (path: string, folder: string): boolean =>
  `${path}/`.toLowerCase().startsWith(folder.toLowerCase().replace(/\/?$/, '/'));

export function serviceAt(path: string, settings: Settings): Service | undefined {
  if (path === '/robots.txt') return 'robots';
  if (path === '/llms.txt') return 'llms';
  if (SITEMAP_PATH.test(path)) return 'sitemap';
  const isListed = settings.SITECORE_PROXY_PATHS?.some((folder) => isUnder(path, folder));
  return isListed || mediaPathIn(path) || isRelayedForService(path, settings) ? 'relay' : undefined;
}

const SCANNED_FOLDER =
  /\/(\.(env|git|svn|hg|aws|ssh|vscode|idea|ds_store|ht(access|passwd))([./_-]|$)|(wp-(admin|content|includes)|cgi-bin)(\/|$))/i;

/** Looked up as a route, such a path could reach any item in the content tree. */
const SITECORE_ITSELF = /^\/sitecore\//i;

/** A path at which no site has anything, by which the host asks itself for the error page. */
export const NO_PAGE = '/_no-page_';

/** Detects requests from scanners and for missing files, but allows dotted pages such as `/node.js`. */
export function createJunkTest({ settings, ownRoutes }: PathContext): (path: string) => boolean {
  const names = settings.NON_PAGE_EXTENSIONS.map((extension) => extension.replace('.', '')).join(
    '|',
  );
  // A scanner often goes on after the script's name, as in `/index.php/admin`.
  const file = new RegExp(`\\.((${names})~?$${names.includes('php') ? '|php/' : ''})`, 'i');
  return (path) =>
    path === NO_PAGE ||
    ((file.test(path) || SCANNED_FOLDER.test(path) || SITECORE_ITSELF.test(path)) &&
      !serviceAt(path, settings) &&
      !ownRoutes.isPage(path) &&
      !ownRoutes.isFile(path));
}
