import { z } from 'zod';
import { decodeTypedPath, segmentsOf, splitLast, tidyPath, WILDCARD } from '../urls/path';
import { matchesPath, onSomeSites, type SitePathPattern } from './path-pattern';
import { isOnSite } from './site';

/** `/shop/*` is a prefix, as `/shop` is. Only a `*` with more after it names the items themselves. */
const namesItems = (pattern: string): boolean => pattern.includes('*/');

export const wildcardPattern = onSomeSites(
  z
    .string()
    .regex(/^\/$|^(\/([^/?#*]+|\*))+\/?$/, 'must be a path such as /shop or /shop/*/reviews')
    .transform((pattern) => tidyPath(decodeTypedPath(pattern)).toLowerCase())
    .transform((pattern) => (namesItems(pattern) ? pattern : pattern.replace(/\/?\*?$/, '/*'))),
);

/** Which of a path's segments the pattern's stars stand for. A path may end before the pattern does. */
function starsIn(pattern: string, path: string): boolean[] | undefined {
  const segments = segmentsOf(path.toLowerCase());
  if (!namesItems(pattern)) {
    const isUnder = matchesPath(pattern, splitLast(path).parent || '/');
    return isUnder ? segments.map((_, at) => at === segments.length - 1) : undefined;
  }
  const wanted = segmentsOf(pattern);
  const fits = segments.every((segment, at) => wanted[at] === '*' || wanted[at] === segment);
  return fits ? segments.map((_, at) => wanted[at] === '*') : undefined;
}

/** The wildcard items that may stand in for a path, as Edge spells them. At each level, a name comes before a star. */
export function wildcardItemsFor(
  patterns: readonly SitePathPattern[],
  site: string,
  path: string,
): string[] {
  const items = patterns
    .filter((pattern) => isOnSite(pattern, site))
    .map((pattern) => starsIn(pattern.path, path) ?? [])
    .filter((stars) => stars.includes(true))
    .sort((a, b) => a.join().localeCompare(b.join()))
    .map((stars) => segmentsOf(path).map((segment, at) => (stars[at] ? WILDCARD : segment)));
  return [...new Set(items.map((segments) => `/${segments.join('/')}`))];
}
