import type { Fetch } from '../cache/lookup';
import type { RenderRecord } from '../cache/render-record';

type Facts = Pick<RenderRecord, 'site' | 'path' | 'isFound' | 'loaders' | 'lastGood' | 'withoutId'>;

interface Times {
  startedAt: number;
  /** Those of the layouts that were read. */
  fetches: readonly Fetch[];
  revalidate: number;
}

/** A layout that came this shortly before the factory began was fetched by a plugin, for the same visitor. */
const JUST_NOW_MS = 200;

/** Call it when a page's data is complete. All the time that no loader took is the CMS's. */
export function recordOf(facts: Facts, { startedAt, fetches, revalidate }: Times): RenderRecord {
  const at = Date.now();
  const justFetched = fetches.filter((fetch) => fetch.at + fetch.ms > startedAt - JUST_NOW_MS);
  const since = Math.min(startedAt, ...justFetched.filter(({ ms }) => ms).map((fetch) => fetch.at));
  return {
    ...facts,
    at,
    layoutAt: Math.min(startedAt, ...fetches.map((fetch) => fetch.at)),
    expiresAt: at + revalidate * 1000,
    cmsMs: Math.max(at - since - Math.max(0, ...facts.loaders.map(({ ms }) => ms)), 0),
    failedComponents: [],
  };
}
