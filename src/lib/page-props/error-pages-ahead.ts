import { setTimeout as sleep } from 'node:timers/promises';
import type { Cms } from '../cms/client';
import { keyOf } from '../cms/keys';

const PAUSE_MS = { first: 1000, longest: 60_000 };
const asked = new Set<string>();

async function fetchUntilHeld(lookup: ReturnType<Cms['errorLayouts']>): Promise<void> {
  for (let pause = PAUSE_MS.first; ; pause = Math.min(pause * 2, PAUSE_MS.longest)) {
    if (await lookup.fresh({ isAwaited: () => false }).catch(() => undefined)) return;
    await sleep(pause, undefined, { ref: false });
  }
}

/** Fetches a site's error pages in the background, since the 500 page is needed when the CMS is down. */
export function fetchErrorPagesAhead(cms: Cms, site: string, language: string): void {
  const key = keyOf(site, language);
  if (!asked.has(key)) void fetchUntilHeld(cms.errorLayouts(site, language));
  asked.add(key);
}
