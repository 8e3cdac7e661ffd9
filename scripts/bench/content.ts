import type { CmsRedirect } from '../../src/lib/cms/redirects';
import type { ContentSite } from '../../local-cms/content';
import { pageFile } from '../../local-cms/content-format';

export const SITE = 'bench';
const PHRASES = 300;
/** This page has a variant, which the demo's config gives to a visitor with the cookie `member`. */
export const VARYING_PAGE = 999;

/** Nine plain rules to one regular expression. */
export const redirectRules = (
  count: number,
  tailOf: (n: number) => string = () => '(.*)',
): CmsRedirect[] =>
  Array.from({ length: count }, (_, n) => ({
    pattern: n % 10 ? `/old/item-${n}/` : `^/legacy-${n}/${tailOf(n)}$`,
    target: n % 10 ? `/new/item-${n}` : '/new/$1',
    redirectType: 'REDIRECT_301',
    isQueryStringPreserved: false,
    locale: '',
  }));

/** Words from a vocabulary of 4,000, which compress about as prose does. */
export function prose(words: number, seed: number): string {
  let state = seed + 1;
  const word = (): string => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
    return (((state >>> 8) % 4000) * 6007 + 60_000).toString(36);
  };
  return Array.from({ length: words }, word).join(' ');
}

/** A site with the one page `/page-<n>`. Twenty blocks make about 95 kB of HTML. */
export function siteWithPage(
  n: number,
  blocks: number,
  own?: Record<string, object[]>,
): ContentSite {
  const main = Array.from({ length: blocks }, (_, block) => ({
    component: 'RichText',
    params: { Styles: 'indent' },
    fields: { Text: `<p>${prose(305, n * blocks + block)}</p>` },
    ...(n === VARYING_PAGE && !block && { variants: { member: { fields: { Text: 'Hello' } } } }),
  }));
  const { 'headless-footer': footer, ...rest } = own ?? {};
  const placeholders = {
    'headless-header': [],
    'headless-main': main,
    'headless-footer': [],
    ...rest,
  };
  // As with a page design, each page has the very same footer.
  const design = { title: '', placeholders: footer ? { 'headless-footer': footer } : {} };
  const source = pageFile.parse({ title: `Page ${n}`, placeholders });
  const dictionary = Object.fromEntries(
    Array.from({ length: PHRASES }, (_, key) => [`phrase.${key}`, `Phrase number ${key}`]),
  );
  const pages = ['/', `/page-${n}`].map((path) => ({ path, source }));
  const edition = {
    language: 'en',
    pages,
    errorPages: {},
    shared: pageFile.parse(design).placeholders,
    dictionary,
  };
  return {
    name: SITE,
    hostName: '*',
    language: 'en',
    redirects: [],
    sitemaps: [],
    editions: [edition],
  };
}
