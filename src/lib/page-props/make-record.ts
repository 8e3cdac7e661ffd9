import type { Fetch } from '../cache/lookup';
import type { RenderRecord } from '../cache/render-record';

type Facts = Pick<RenderRecord, 'site' | 'path' | 'isFound' | 'loaders' | 'lastGood' | 'withoutId'>;

interface Times {
  startedAt: number;
  /** Those of the layouts that were read. */
  fetches: readonly Fetch[];
  revalidate: number;
}

const JUST_NOW_MS = 200;
const counted = new WeakSet<Fetch>();

/** A plugin may have fetched the layout just before the factory began. Only the first render counts that time. */
function msBefore(startedAt: number, fetch: Fetch): number {
  const isForThisRender = !counted.has(fetch) && fetch.at + fetch.ms > startedAt - JUST_NOW_MS;
  counted.add(fetch);
  return isForThisRender ? Math.min(fetch.ms, startedAt - fetch.at) : 0;
}

/** Call it when a page's data is complete. All the time that no loader took is the CMS's. */
export function recordOf(facts: Facts, { startedAt, fetches, revalidate }: Times): RenderRecord {
  const at = Date.now();
  const since = startedAt - Math.max(0, ...fetches.map((fetch) => msBefore(startedAt, fetch)));
  return {
    ...facts,
    at,
    layoutAt: Math.min(startedAt, ...fetches.map((fetch) => fetch.at)),
    expiresAt: at + revalidate * 1000,
    cmsMs: Math.max(at - since - Math.max(0, ...facts.loaders.map(({ ms }) => ms)), 0),
    failedComponents: [],
  };
}
