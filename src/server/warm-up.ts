import type { Runtime } from '@/lib/runtime';

/** A host with more sites than this loads the rest as they are visited. */
const MAX_SITES = 10;

/** Fetches what every page needs while Next starts, so that the first visitor waits for one call only. */
export async function warmUp({ sites, rules, cms, settings }: Runtime): Promise<void> {
  const all = await sites.all().catch(() => []);
  const loads = all
    .slice(0, MAX_SITES)
    .flatMap(({ name, language }) => [
      cms.dictionary(name, language).quick(),
      ...(settings.switches.redirects === false ? [] : [rules.ofSite(name)]),
    ]);
  // A failure is reported when a visitor meets it.
  await Promise.allSettled(loads);
}
