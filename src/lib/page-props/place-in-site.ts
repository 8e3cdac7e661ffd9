import type { Ancestor, Relations } from '../sitecore/layout';
import {
  decodeTypedPath,
  encodePath,
  isWildcardItem,
  segmentsOf,
  splitLast,
  tidyPath,
} from '../urls/path';
import { splitSitePath } from '../urls/site-urls';
import { findLocale } from '../urls/url';
import type { Page } from './page';

interface Place extends Pick<Page, 'site' | 'locale' | 'path'> {
  relations: Relations | undefined;
}

/** For an editor, or a CMS that tells of no ancestors. */
const ancestorsFromPath = (path: string): Page['ancestors'] =>
  segmentsOf(path).map((_, depth, segments) => ({
    title: decodeURIComponent(segments[depth - 1] ?? ''),
    path: encodePath(`/${segments.slice(0, depth).join('/')}`),
  }));

/** A page's translations and ancestors, with paths that are fit for a link. */
export function placeInSite(
  { site, locale, path, relations }: Place,
  locales: readonly string[],
): Pick<Page, 'translations' | 'ancestors'> {
  const own = segmentsOf(path);
  function linkPath(fromCms: string): string {
    // A link provider may be set to put the language in front.
    const plain = splitSitePath(site, tidyPath(decodeTypedPath(fromCms)), locales).path;
    const filled = segmentsOf(plain).map((name, at) => (isWildcardItem(name) && own[at]) || name);
    return encodePath(`/${filled.join('/')}`);
  }
  function ancestorOf({ title, path: fromCms }: Ancestor): Page['ancestors'][number] {
    const link = linkPath(fromCms);
    return {
      title: isWildcardItem(title) ? decodeURIComponent(splitLast(link).last) : title,
      path: link,
    };
  }

  const paths = new Map([[locale, encodePath(path)]]);
  for (const each of relations?.translations ?? []) {
    const served = findLocale(locales, each.locale);
    if (served) paths.set(served, linkPath(each.path));
  }
  return {
    translations: [...paths].map(([itsLocale, itsPath]) => ({ locale: itsLocale, path: itsPath })),
    ancestors: relations?.ancestors.map(ancestorOf) ?? ancestorsFromPath(path),
  };
}
