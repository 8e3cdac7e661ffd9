import type { CompiledRule } from './compile-rules';
import { type Hop, nextHop, type Search } from './next-hop';
import { type Place, spellingsOn, urlOf } from './place';
import type { Host } from './redirect-host';
import type { RuleStatus } from './rule';

type RedirectStatus = 301 | 302 | 307 | 308;

export type Resolution = { rules: CompiledRule[] } & (
  | { kind: 'none' | 'loop' | 'gone' | 'undecided' }
  | { kind: 'redirect'; status: RedirectStatus; location: string; place?: Place }
  | { kind: 'transfer'; place: Place }
);

/** A rule such as `/(.*)` to `/new/$1` never repeats a URL, and never ends. */
const MAX_HOPS = 30;
const MAX_URL_LENGTH = 16_384;
const NONE: Resolution = { kind: 'none', rules: [] };

/** The combined status: permanent only if every hop is, and keeping the method only if every hop does. */
function statusOf(hops: readonly Hop[]): RedirectStatus {
  const allAre = (...statuses: RuleStatus[]): boolean =>
    hops.every(({ by }) => statuses.includes(by.rule.status));
  if (allAre(307, 308)) return allAre(308) ? 308 : 307;
  return allAre(301, 308) ? 301 : 302;
}

const isTransfer = (hop: Hop | undefined): boolean => hop?.by.rule.status === 'transfer';

function follow(start: Place, search: Search, host: Host): Resolution {
  const { site } = search;
  const stripped = (place: Place): Place =>
    host.isFile(place.path) ? place : { ...place, path: host.strip(place.path) };

  function hopFrom(place: Place): Hop | undefined {
    if (host.isFile(place.path)) return undefined;
    const hop = nextHop(place, search);
    const bare = stripped(place);
    return hop ?? (bare.path === place.path ? undefined : nextHop(bare, search));
  }

  const hops: Hop[] = [];
  const rules = (): CompiledRule[] => hops.map(({ by }) => by);
  const loop = (from = 0): Resolution => {
    const members = [...new Set(rules().slice(from))];
    search.report('loop', members);
    return { kind: 'loop', rules: members };
  };

  const seen = new Set<string>();
  for (let place: Place | undefined = start; place; place = hops.at(-1)?.place) {
    const hop = hopFrom(place);
    if (!hop) break;
    if (hop.isUndecided) {
      search.report('undecided', [hop.by]);
      return { kind: 'undecided', rules: [hop.by] };
    }
    const isGone = hop.by.rule.status === 410;
    const behindTransfer = isTransfer(hops[0]);
    if (isGone && (!hops.length || behindTransfer)) {
      return { kind: 'gone', rules: [...rules(), hop.by] };
    }
    // Redirect to the URL that is gone or transferred. Its own rule applies on the next request.
    if (hops.length && !behindTransfer && (isGone || (isTransfer(hop) && hop.place))) break;
    const url = urlOf(place, site);
    hops.push(hop);
    if (seen.has(url) || hops.length > MAX_HOPS || url.length > MAX_URL_LENGTH) {
      // A loop's page is served, so the rules that only lead to it still hold.
      const entry = hops.findIndex(({ by }, index) => rules().includes(by, index + 1));
      if (entry < 1) return loop();
      loop(entry);
      hops.length = entry;
      break;
    }
    seen.add(url);
  }

  const last = hops.at(-1);
  if (!last) return NONE;
  const place = last.place && stripped(last.place);
  if (place && isTransfer(hops[0])) return { kind: 'transfer', place, rules: rules() };
  if (place && urlOf(place, site) === urlOf(start, site)) return loop();

  // A browser keeps the last fragment that it was given.
  const fragment = hops.findLast((hop) => hop.fragment)?.fragment;
  const location = (last.url ?? (place && urlOf(place, site))) + (fragment ? `#${fragment}` : '');
  return { kind: 'redirect', status: statusOf(hops), location, place, rules: rules() };
}

/** Follows rules from a place to their end, so that the visitor makes one hop. */
export function resolve(start: Place, search: Search, host: Host): Resolution {
  // For most paths the index has no candidate rule.
  const isPlain = host.strip(start.path) === start.path;
  const hasNone =
    isPlain &&
    spellingsOn(search.site, start).every((place) =>
      search.indexes.every((index) => !index(place).length),
    );
  return hasNone ? NONE : follow(start, search, host);
}
