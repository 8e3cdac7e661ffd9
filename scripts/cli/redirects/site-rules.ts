import { byPrecedence, type CompiledRule } from '@/lib/redirects/compile-rules';
import type { Search } from '@/lib/redirects/next-hop';
import type { RuleFault } from '@/lib/redirects/rule';
import type { Runtime } from '@/lib/runtime';
import { normalizeHostName } from '@/lib/sites/host-matcher';
import type { Site } from '@/lib/sites/site';

export interface SiteRules {
  /** Every valid rule in the order it is tried, with the file's rules for other sites too. */
  rules: CompiledRule[];
  faults: RuleFault[];
  search: Search;
}

export async function rulesOfSite({ rules, settings }: Runtime, site: Site): Promise<SiteRules> {
  const sets = await Promise.all([rules.latestOfSite(site.name), rules.ofFile]);
  const hostName = site.hostName
    .split(/[|,;]/)
    .map(normalizeHostName)
    .find((name) => !name.includes('*'));
  return {
    rules: sets.flatMap((set) => set.rules.toSorted(byPrecedence)),
    faults: sets.flatMap((set) => set.faults),
    search: {
      site,
      hostName: hostName ?? '',
      locales: settings.locales,
      indexes: sets.map(({ index }) => index),
      report: () => undefined,
    },
  };
}

export const isForSite = ({ rule }: CompiledRule, site: Site): boolean =>
  !rule.site || rule.site.toLowerCase() === site.name.toLowerCase();
