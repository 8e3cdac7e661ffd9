import { allRenderings, type Layout, type Rendering } from '../src/lib/sitecore/layout';
import { type ContentSite, hasPages, type Located } from './content';
import { type PageRef, variantsOf } from './edits';
import { renderLayout } from './render-layout';

export interface Picker {
  label: string;
  chosen: string;
  options: [value: string, text: string][];
}

export interface Selection {
  at: Located;
  ref: PageRef;
  variant: string;
  protocol: string;
  /** The one that Design Library shows. */
  component?: Rendering;
  pickers: Record<string, Picker>;
  /** The query that selects just this. */
  query: string;
  /** Says so, if something was asked for that is not there. */
  missing?: string;
}

const PROTOCOLS: [string, string][] = [
  ['metadata', 'Pages (metadata)'],
  ['chromes', 'Experience Editor (chromes)'],
  ['library', 'Design Library'],
  ['library-metadata', 'Design Library (metadata)'],
];

/** Each choice falls back to the first that the one before it allows. One of the sites must have pages. */
export function select(sites: readonly ContentSite[], asked: URLSearchParams): Selection {
  const pickers: Selection['pickers'] = {};
  let missing: string | undefined;
  function pick<Item>(
    name: string,
    label: string,
    items: readonly Item[],
    optionOf: (item: Item) => [string, string],
  ): Item {
    const wanted = asked.get(name);
    const item = items.find((each) => optionOf(each)[0] === wanted) ?? items[0];
    if (item === undefined) throw new Error(`There is no ${name} to edit.`);
    const [chosen] = optionOf(item);
    if (wanted && wanted !== chosen)
      missing ??= `This ${label.toLowerCase()} no longer exists: ${wanted}.`;
    pickers[name] = { label, chosen, options: items.map(optionOf) };
    return item;
  }

  const site = pick('site', 'Site', sites.filter(hasPages), ({ name }) => [name, name]);
  if (missing && sites.some(({ name }) => name === asked.get('site')))
    missing = `This site has nothing to edit: ${asked.get('site')}.`;
  const editions = site.editions
    .filter(({ pages }) => pages.length)
    .sort((a, b) => Number(b.language === site.language) - Number(a.language === site.language));
  const edition = pick('language', 'Language', editions, ({ language }) => [language, language]);
  const pages = edition.pages.toSorted((a, b) => a.path.localeCompare(b.path));
  const page = pick('path', 'Page', pages, ({ path }) => [path, path]);
  const at = { site, edition, page };
  const variant = pick('variant', 'Variant', variantsOf(at), (id) => [id, id || 'default']);
  const [protocol] = pick('protocol', 'Editor', PROTOCOLS, (option) => option);
  const { route } = (renderLayout(at) as unknown as Layout).sitecore;
  const renderings = allRenderings(route).filter((each) => each.componentName);
  const isLibrary = protocol.startsWith('library');
  if (isLibrary && !renderings.length) missing ??= 'This page has no component to show.';
  const component =
    isLibrary && renderings.length
      ? pick('uid', 'Component', renderings, ({ uid = '', componentName }) => [uid, componentName])
      : undefined;
  const choices = Object.entries(pickers).map(([name, { chosen }]) => [name, chosen]);
  const query = new URLSearchParams(choices).toString();
  const ref = { site: site.name, language: edition.language, path: page.path };
  return { at, ref, variant, protocol, component, pickers, query, missing };
}
