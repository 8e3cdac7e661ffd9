import { LRUCache } from 'lru-cache';
import type { Logger } from '@/lib/log';

export interface Cached<T> {
  value: T;
  /** When the value is due for a refresh, in epoch milliseconds. Past, if the value is stale. */
  expiresAt: number;
}

/** The two ways to read one answer. Either fetches when nothing is held. */
export interface Lookup<T> {
  /** Answers at once with what is held, and refreshes an expired answer in the background. */
  quick(): Promise<T>;
  /** Waits for an expired answer to refresh. Gives the last good one only if that fails. */
  fresh(): Promise<Cached<T>>;
}

export interface AnswerCache {
  lookup<T>(key: string, ttlSeconds: number, fetch: () => Promise<T>): Lookup<T>;
}

interface Options {
  log: Logger;
  /** Counted as the length of each key and of its answer's JSON. */
  maxBytes?: number;
  now?: () => number;
}

interface Entry extends Cached<unknown> {
  refreshAt: number;
}

/** Keeps a failing CMS from being asked again by every request. */
const PAUSE_AFTER_FAILURE_MS = 2000;
const ENTRY_OVERHEAD_BYTES = 200;

const SAMPLES = 1000;

/** A very long list is measured by a sample, since writing it all out would hold up requests. */
function jsonLength(value: unknown): number {
  if (!Array.isArray(value)) return JSON.stringify(value).length;
  const step = Math.ceil(value.length / SAMPLES) || 1;
  return JSON.stringify(value.filter((_, index) => index % step === 0)).length * step;
}

export function createAnswerCache({
  log,
  maxBytes = 128 * 2 ** 20,
  now = Date.now,
}: Options): AnswerCache {
  const entries = new LRUCache<string, Entry>({
    maxSize: maxBytes,
    sizeCalculation: ({ value }, key) => ENTRY_OVERHEAD_BYTES + key.length + jsonLength(value),
  });
  const inFlight = new Map<string, Promise<Entry>>();

  async function load(key: string, ttl: number, fetch: () => Promise<unknown>): Promise<Entry> {
    try {
      const value = await fetch();
      const expiresAt = now() + ttl * 1000;
      const entry = { value, expiresAt, refreshAt: expiresAt };
      entries.set(key, entry);
      return entry;
    } catch (err) {
      const lastGood = entries.get(key);
      if (!lastGood) throw err;
      log.warn({ err, key }, 'A refresh failed, so the last good answer stays');
      lastGood.refreshAt = now() + PAUSE_AFTER_FAILURE_MS;
      return lastGood;
    }
  }

  function lookup<T>(key: string, ttl: number, fetch: () => Promise<T>): Lookup<T> {
    function refresh(): Promise<Entry> {
      const running = inFlight.get(key);
      if (running) return running;
      const started = load(key, ttl, fetch).finally(() => inFlight.delete(key));
      inFlight.set(key, started);
      return started;
    }

    return {
      async quick() {
        const held = entries.get(key);
        if (!held) return (await refresh()).value as T;
        // This rejects only if the held answer was evicted meanwhile; the next asker will hear.
        if (held.refreshAt <= now()) refresh().catch(() => undefined);
        return held.value as T;
      },
      async fresh() {
        const held = entries.get(key);
        return (held && held.refreshAt > now() ? held : await refresh()) as Cached<T>;
      },
    };
  }

  return { lookup };
}
