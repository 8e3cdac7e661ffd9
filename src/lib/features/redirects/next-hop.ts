import type { Site } from '../../sitecore/site';
import { withoutFolder } from '../../urls/site-urls';
import type { CompiledRule } from './compile-rules';
import { type Captures, matchPattern } from './match';
import { type Place, type Scope, spellingsOn, visiblePath } from './place';
import { queryKey } from './query-forms';
import type { RuleIndex } from './rule-index';
import { type Destination, destinationOf } from './target';

export interface Hop extends Destination {
  by: CompiledRule;
  /** It is not known whether the rule matches, so no later one may answer. */
  isUndecided?: true;
}

export type Trouble = 'loop' | 'undecided';

export interface Search extends Scope {
  /** In order of precedence. */
  indexes: readonly RuleIndex[];
  report(trouble: Trouble, rules: readonly CompiledRule[]): void;
}

export const isForSite = ({ rule }: CompiledRule, site: Site): boolean =>
  !rule.site || rule.site.toLowerCase() === site.name.toLowerCase();

export const appliesIn = (compiled: CompiledRule, place: Place, scope: Scope): boolean =>
  (!compiled.locale || compiled.locale === place.locale) &&
  (!compiled.rule.host || compiled.rule.host === scope.hostName) &&
  isForSite(compiled, scope.site);

/** Whether a rule's target is the very URL that it matched. */
function leadsToItself(
  { rule, pattern }: CompiledRule,
  captures: Captures,
  from: Place,
  to: Place,
): boolean {
  if (visiblePath(from) !== visiblePath(to)) return false;
  // `^/shop/(.*)` to `/shop?category=$1` is not about `/shop` itself.
  if (captures.length > 1 && captures.slice(1).every(({ text }) => !text)) return true;
  // `^/en/(.*)` to `/$1` is about paths, and must not strip the query from every English page.
  const isAboutQuery =
    rule.target.includes('?') || pattern.plain?.query || pattern.regex?.readsQuery;
  return !isAboutQuery || queryKey(from.query) === queryKey(to.query);
}

/** Where one rule takes a place, if it applies there and leads somewhere else. */
export function hopBy(by: CompiledRule, from: Place, search: Search): Hop | undefined {
  if (!appliesIn(by, from, search)) return undefined;
  const captures = matchPattern(by, from);
  if (!captures) return undefined;
  if (captures === 'undecided') return { by, fragment: '', isUndecided: true };
  if (by.rule.status === 410) return { by, fragment: '' };

  const destination = destinationOf(by.rule, captures, from, search);
  const own = { ...from, path: withoutFolder(search.site, from.path) };
  if (destination?.place && leadsToItself(by, captures, own, destination.place)) {
    search.report('loop', [by]);
    return undefined;
  }
  return destination && { by, ...destination };
}

const namesFolder = ({ rule }: CompiledRule, { folder = '' }: Site): boolean =>
  rule.pattern.toLowerCase().replaceAll('\\', '').includes(folder);

/** The hop of the first rule that matches the place. */
export function nextHop(from: Place, search: Search): Hop | undefined {
  for (const index of search.indexes) {
    for (const spelled of spellingsOn(search.site, from)) {
      for (const rule of index(spelled)) {
        // `^/([^/]+)$` must not take the folder for a page.
        if (spelled !== from && !namesFolder(rule, search.site)) continue;
        const hop = hopBy(rule, spelled, search);
        if (hop) return hop;
      }
    }
  }
  return undefined;
}
