import type { LayoutFile, PageFile, PlaceholdersFile, SiteFile } from './content-format';

export interface ContentPage {
  path: string;
  source: PageFile | LayoutFile;
}

/** A site in one language. */
export interface Edition {
  language: string;
  pages: ContentPage[];
  errorPages: Partial<Record<404 | 500, ContentPage>>;
  /** Partial designs: renderings that every page gets. */
  shared: PlaceholdersFile;
  dictionary: Record<string, string>;
}

export interface ContentSite extends SiteFile {
  name: string;
  editions: Edition[];
}

/** A page together with where it belongs. */
export interface Located {
  site: ContentSite;
  edition: Edition;
  page: ContentPage;
}

/** A text field of a page. Its `address` is the keys that lead to it in the page's file, as JSON. */
export interface TextField {
  address: string;
  label: string;
  value: string;
}

export const isCaptured = (source: ContentPage['source']): source is LayoutFile =>
  'sitecore' in source;

export const hasPages = ({ editions }: ContentSite): boolean =>
  editions.some(({ pages }) => pages.length);

export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/')) || '/';

export function ancestorsOf(at: Located): Located[] {
  if (at.page.path === '/') return [];
  const path = parentOf(at.page.path);
  const page = at.edition.pages.find((each) => each.path === path);
  const above = ancestorsOf({ ...at, page: { ...at.page, path } });
  return page ? [{ ...at, page }, ...above] : above;
}

export const orderOf = ({ source }: ContentPage): number | undefined =>
  isCaptured(source) ? undefined : source.order;

export function childrenOf(parent: Located): Located[] {
  const rank = (page: ContentPage): number => orderOf(page) ?? Number.MAX_SAFE_INTEGER;
  return parent.edition.pages
    .filter(({ path }) => path !== '/' && parentOf(path) === parent.page.path)
    .sort((a, b) => rank(a) - rank(b))
    .map((page) => ({ ...parent, page }));
}
