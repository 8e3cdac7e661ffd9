import pLimit from 'p-limit';
import pMap from 'p-map';
import { describeError } from '../core/describe-error';
import type { Logger } from '../core/log';
import { orAfter } from '../core/time';
import { createBoundedMap } from './bounded-map';
import type { ChangeLog } from './change-log';
import { inLanguage, tagsOfDeletions } from './deleted';
import { heapSize } from './heap-size';
import type {
  Answers,
  AnswerSpec,
  AnswerStore,
  Cached,
  Fetch,
  Lookup,
  ReadOptions,
} from './lookup';
import { type SharedFetch, startSharedFetch } from './shared-fetch';
import { tags as ownTags } from './tags';

export interface AnswerCache extends Answers {
  holds(tag: string): boolean;
  /** The answers in memory that have the tag. */
  withTag(tag: string): { key: string; tags: readonly string[] }[];
  /** Refreshes the `isEager` answers that these changes have outdated. False if a refresh failed. */
  catchUp(changed: readonly string[]): Promise<boolean>;
  /** Waits for the fetches and writes that are under way. */
  settled: () => Promise<void>;
  bytes: () => number;
}

interface Options {
  log: Logger;
  changeLog: ChangeLog;
  store?: AnswerStore;
  maxBytes?: number;
  /** Rejects the wait for an uncached answer once the CMS has stopped responding. */
  unlessHung?: <T>(work: Promise<T>) => Promise<T>;
}

interface Entry {
  spec: AnswerSpec<unknown>;
  value: unknown;
  tags: readonly string[];
  /** When its fetch began. */
  since: number;
  fetch: Fetch;
  /** It was not empty as it came, whatever has been deleted from it since. */
  wasReal: boolean;
  /** When the last failed refresh began and ended. */
  failure?: { since: number; at: number; cause: string; error: string };
}

/** Keeps a failing CMS from being asked again by every request. */
const PAUSE_AFTER_FAILURE_MS = 1000;
const SHARE_FOR_ONE = 3 / 4;
const CATCH_UPS_AT_ONCE = 4;
const WAITING: ReadOptions = { isAwaited: () => true };

const eager = (tag: string): string => `eager ${tag}`;
const isEmpty = ({ spec, value }: Pick<Entry, 'spec' | 'value'>): boolean =>
  value === null || value === undefined || spec.isEmpty?.(value) === true;

export function createAnswerCache(options: Options): AnswerCache {
  const { log, changeLog, store, maxBytes = 2 ** 27, unlessHung = (work) => work } = options;
  const entries = createBoundedMap<Entry>({
    maxBytes,
    isEmpty,
    tagsOf: ({ spec, tags }) =>
      spec.isEager ? [...tags, ...[ownTags.all, ...tags].map(eager)] : tags,
  });
  const { deletions } = changeLog;
  const inTurn = pLimit(CATCH_UPS_AT_ONCE);
  const fetches = new Map<string, SharedFetch<Entry>>();

  const expiryOf = ({ since, spec }: Entry): number => since + spec.ttlSeconds * 1000;
  const isOutdated = ({ tags, since }: Entry): boolean => changeLog.changedSince(tags, since);
  const isOld = (entry: Entry): boolean => expiryOf(entry) <= changeLog.now() || isOutdated(entry);
  const isBackingOff = ({ failure, tags }: Entry): boolean =>
    failure !== undefined &&
    failure.at + PAUSE_AFTER_FAILURE_MS > changeLog.now() &&
    !changeLog.changedSince(tags, failure.since);

  /** The log no longer says what was deleted that long ago, so such an answer may hold any of it. */
  const predatesLog = (spec: AnswerSpec<unknown>, since: number): boolean =>
    !!spec.withoutDeleted && deletions.changedAt(ownTags.all) >= since;

  /** Takes out what was deleted since its fetch. It changes the entry itself, which a reader may hold. */
  function put(entry: Entry): Entry {
    const { spec, since } = entry;
    if (spec.withoutDeleted && deletions.changedSince([ownTags.any], since)) {
      entry.value = spec.withoutDeleted(entry.value, (tag, language) =>
        [tag, inLanguage(tag, language)].some((name) => deletions.changedAt(name) >= since),
      );
    }
    const bytes = heapSize(entry.value);
    // Every request needs a site's rules and phrases, so these are kept even if they do not fit.
    const counted = spec.isEager ? Math.min(bytes, maxBytes * SHARE_FOR_ONE) : bytes;
    if (counted < bytes && !entries.peek(spec.key))
      log.warn({ key: spec.key }, 'An answer is larger than its cache. Raise CACHE_MEMORY_MB');
    entries.set(spec.key, entry, counted);
    return entry;
  }

  /** Caches a value and returns the current entry. A slow fetch never replaces one that began after it. */
  function keep(spec: AnswerSpec<unknown>, value: unknown, since: number, ms = 0): Entry {
    const held = entries.get(spec.key);
    if (held && held.since >= since) return held;
    const tags = [...new Set(spec.tagsOf(value))];
    return put({
      spec,
      value,
      since,
      fetch: { at: since, ms },
      tags,
      wasReal: !isEmpty({ spec, value }),
    });
  }

  async function restore(spec: AnswerSpec<unknown>): Promise<Entry | undefined> {
    const stored = await store?.read(spec.key);
    return stored && !predatesLog(spec, stored.since)
      ? keep(spec, stored.value, stored.since)
      : entries.get(spec.key);
  }

  deletions.listen((deleted) => {
    const named = tagsOfDeletions(deleted);
    for (const entry of entries.withTags(named).values()) put(entry);
    if (!named.includes(ownTags.all)) return;
    for (const [key, { spec, since }] of entries.entries())
      if (predatesLog(spec, since)) entries.delete(key);
  });

  async function fetchEntry(spec: AnswerSpec<unknown>, shared: SharedFetch<Entry>): Promise<Entry> {
    const { key } = spec;
    const { since } = shared;
    const before = entries.get(key);
    const startedAt = performance.now();
    try {
      const value = await spec.fetch(shared.isAwaited, before?.value);
      const entry = keep(spec, value, since, performance.now() - startedAt);
      // A null is stored only to replace a real answer, so junk URLs never reach the disk.
      const isWorthStoring = !isEmpty(entry) || before?.wasReal;
      if (entry.since === since && isWorthStoring) store?.write(key, entry);
      return entry;
    } catch (err) {
      // Another instance may have stored a newer one.
      const lastGood = before?.failure ? before : ((await restore(spec)) ?? before);
      if (!lastGood) throw err;
      const line = { err, source: 'refresh', key, ...spec.about };
      if (!lastGood.failure) log.warn(line, 'A refresh failed, so the last good answer stays');
      const why = { cause: (err as Error).name, error: describeError(err) };
      return Object.assign(lastGood, { failure: { since, at: changeLog.now(), ...why } });
    }
  }

  function refresh(spec: AnswerSpec<unknown>, reader?: ReadOptions): Promise<Entry> {
    const { key } = spec;
    let shared = fetches.get(key);
    if (!shared) {
      shared = startSharedFetch(
        changeLog,
        {
          fetch: (started) => fetchEntry(spec, started),
          tagsOf: (entry) => (entry ?? entries.peek(key))?.tags ?? spec.tagsOf(undefined),
        },
        reader,
      );
      fetches.set(key, shared);
      const settle = (): void => void fetches.delete(key);
      // A failure with no fallback is kept briefly, so that the chain and the page do not both retry.
      shared.result.then(settle, () => setTimeout(settle, PAUSE_AFTER_FAILURE_MS).unref());
    }
    if (reader) shared.join(reader);
    return shared.result;
  }

  changeLog.listen(() => fetches.forEach((shared) => shared.repeatIfOutdated()));

  /** An old entry still answers, and is refreshed in the background. */
  function lookup<T>(typed: AnswerSpec<T>): Lookup<T> {
    const spec = typed as AnswerSpec<unknown>;
    const cached = (entry: Entry, isStale: boolean): Cached<T> => ({
      value: entry.value as T,
      expiresAt: expiryOf(entry),
      isStale,
      isOutdated: isOutdated(entry),
      tags: entry.tags,
      fetch: entry.fetch,
      error: entry.failure?.error,
    });

    return {
      held: async () => (entries.get(spec.key) ?? (await restore(spec)))?.value as T | undefined,

      async quick() {
        const entry = entries.get(spec.key) ?? (await restore(spec));
        if (!entry) return (await unlessHung(refresh(spec, WAITING))).value as T;
        if (isOld(entry) && !isBackingOff(entry)) refresh(spec).catch(() => undefined);
        return entry.value as T;
      },

      async fresh(reader = WAITING) {
        const entry = entries.get(spec.key) ?? (await restore(spec));
        if (!entry) return cached(await unlessHung(refresh(spec, reader)), false);
        if (!isOld(entry)) return cached(entry, false);
        if (isBackingOff(entry)) return cached(entry, true);
        const timeLeft = (reader.deadline ?? Infinity) - Date.now();
        const latest = await orAfter(timeLeft, refresh(spec, reader), entry);
        return cached(latest, latest === entry || latest.failure !== undefined);
      },
    };
  }

  /** False if the answer is still outdated. */
  async function catchUpOn(key: string): Promise<boolean> {
    const entry = entries.peek(key);
    if (!entry || !isOutdated(entry)) return true;
    const { failure } = await refresh(entry.spec);
    // A site that is gone may never answer again, and must not hold up the others.
    return !failure || failure.cause === 'CmsVanishedError';
  }

  return {
    lookup,
    bytes: entries.bytes,
    holds: entries.hasTag,
    withTag: (tag) => [...entries.withTags([tag])].map(([key, { tags }]) => ({ key, tags })),

    async settled() {
      await Promise.allSettled([...fetches.values()].map(({ result }) => result));
      await store?.flush();
    },

    async catchUp(changed) {
      // Each publish queues only a few at a time, so that a later one need not wait for all of them.
      const keys = entries.withTags(changed.map(eager)).keys();
      const results = await pMap(keys, (key) => inTurn(catchUpOn, key), {
        concurrency: CATCH_UPS_AT_ONCE,
      });
      return results.every(Boolean);
    },
  };
}
