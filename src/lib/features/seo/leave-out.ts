/* What the CMS writes for crawlers knows nothing of `protectedPaths`, so those pages are taken out here. */
import { DomUtils, parseDocument } from 'htmlparser2';
import { HttpError } from '../../http/http-error';
import { decodeTypedPath, tidyPath } from '../../urls/path';
import { splitSitePath } from '../../urls/site-urls';
import { toSitePath } from '../../urls/url-style';
import { type Guard, isGuarded, mayBeGuardedBy } from '../access/guarded-pages';
import { inWholeRows } from './pieces';

export type IsHidden = (url: string) => boolean;

/** The CMS may have languages that the host does not serve. */
const OTHER_LOCALE = /^\/([a-z]{2}(?:-[a-z]{2,4})*)(\/.*)/i;

/** The host name is ignored, since the CMS may write any of the site's, or its own. */
export function hiddenBy(guards: readonly Guard[], locales: readonly string[]): IsHidden {
  const mayBeGuarded = mayBeGuardedBy(guards);
  const isGuardedIn = (languages: readonly string[], path: string): boolean =>
    mayBeGuarded(path) && languages.some((language) => isGuarded(guards, language, path));

  return (url) => {
    const encoded = url.trim().replace(/^(https?:)?\/\/[^/?#]*|[?#].*/gis, '');
    const whole = tidyPath(decodeTypedPath(toSitePath(encoded)));
    const { locale, path } = splitSitePath(guards[0] ?? {}, whole, locales);
    if (locale) return isGuardedIn([locale], path);
    const [, other = '', rest] = OTHER_LOCALE.exec(whole) ?? [];
    // A link provider may leave out the language, which is then not known.
    return isGuardedIn(locales, path) || (rest !== undefined && isGuardedIn([other], rest));
  };
}

const ROW_END = /<\/(\w+:)?(url|sitemap)\s*>/g;
const ROW = /<((?:\w+:)?(?:url|sitemap))[\s>].*?<\/\1\s*>/gs;

type Element = ReturnType<typeof DomUtils.findAll>[number];

const urlsOf = (element: Element): string[] => [
  ...(element.attribs.href ? [element.attribs.href] : []),
  ...(/loc$/.test(element.name) ? [DomUtils.textContent(element)] : []),
];

/** A row goes with its own URL. A translation, picture or video in it goes alone. */
function keptOf(row: string, isHidden: IsHidden): string {
  const options = { xmlMode: true, withStartIndices: true, withEndIndices: true };
  const root = DomUtils.findOne(() => true, parseDocument(row, options).children);
  const hidden = (root?.children ?? []).filter(DomUtils.isTag).filter((child) =>
    DomUtils.findAll(() => true, [child])
      .flatMap(urlsOf)
      .some(isHidden),
  );
  if (hidden.some(({ name }) => /(^|:)loc$/.test(name))) return '';
  return hidden.reduceRight(
    (text, { startIndex, endIndex }) =>
      text.slice(0, startIndex ?? 0) + text.slice((endIndex ?? 0) + 1),
    row,
  );
}

/** A sitemap or an index, less its hidden URLs. It throws on a file that it cannot check. */
export async function* sitemapWithout(
  chunks: AsyncIterable<string>,
  isHidden: IsHidden,
): AsyncGenerator<string> {
  let isFirst = true;
  for await (const piece of inWholeRows(chunks, ROW_END)) {
    if (isFirst && !/<(\w+:)?(urlset|sitemapindex)[\s/>]/.test(piece))
      throw new HttpError(502, "The CMS's sitemap is not a sitemap in UTF-8 XML");
    isFirst = false;
    const kept = piece.replace(ROW, (row) => keptOf(row, isHidden));
    if (/<(\w+:)?loc[\s>]/.test(piece.replace(ROW, '')))
      throw new HttpError(502, "The CMS's sitemap has a URL outside its entries");
    yield kept;
  }
}

/** A link's target, a whole URL, or a path that stands alone. */
const URL_IN_TEXT = /(?<=\]\(<?)[^)>"]+|https?:\/\/[^\s)>"'`]+|(?<=^|[\s<"'`])\/[^\s)>"'`]+/gi;

/** Markdown, less the lines that name a hidden URL. */
export const markdownWithout = (text: string, isHidden: IsHidden): string =>
  text
    .split(/(?<=\n)/)
    .filter((line) => !line.match(URL_IN_TEXT)?.some((url) => isHidden(url.replace(/[,:!]$/, ''))))
    .join('');
