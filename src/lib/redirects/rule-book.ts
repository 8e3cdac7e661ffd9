import type { Cms } from '@/lib/cms/client';
import type { CmsRedirect } from '@/lib/cms/redirects';
import type { Logger } from '@/lib/log';
import { toRule } from './cms-rule';
import { type CompiledRules, compileRules } from './compile-rules';
import { buildIndex, type RuleIndex } from './rule-index';

export interface RuleSet extends CompiledRules {
  index: RuleIndex;
}

interface Dependencies {
  cms: Pick<Cms, 'redirects'>;
  locales: readonly string[];
  log: Logger;
}

interface Shelf {
  rows: readonly CmsRedirect[];
  latest: Promise<RuleSet>;
  ready?: RuleSet;
}

/** Keeps each site's rules compiled. While a new list compiles, the last one answers. */
export function createRuleBook({
  cms,
  locales,
  log,
}: Dependencies): (site: string) => Promise<RuleSet> {
  const shelves = new Map<string, Shelf>();

  async function load(site: string, rows: readonly CmsRedirect[], old?: Shelf): Promise<RuleSet> {
    const previous = await old?.latest;
    const compiled = await compileRules(rows, { toRule, locales, previous: previous?.rules });
    for (const { message, ...rule } of compiled.faults) {
      log.warn({ site, ...rule }, `A redirect rule is skipped: ${message}`);
    }
    const ready = { ...compiled, index: await buildIndex(compiled.rules) };
    const shelf = shelves.get(site);
    if (shelf) shelf.ready = ready;
    return ready;
  }

  return async (site) => {
    const rows = await cms.redirects(site).quick();
    let shelf = shelves.get(site);
    if (shelf?.rows !== rows) {
      shelf = { rows, latest: load(site, rows, shelf), ready: shelf?.ready };
      shelves.set(site, shelf);
    }
    return shelf.ready ?? shelf.latest;
  };
}
