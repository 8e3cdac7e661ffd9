import { LRUCache } from 'lru-cache';
import { type Body, createBody } from './body';
import { createBoundedMap } from './bounded-map';
import type { ChangeLog } from './change-log';
import { tagsOfDeletions } from './deleted';
import type { HeldPage, Sharing } from './held-page';
import type { ReadOptions } from './lookup';
import {
  type Build,
  encodedSizeOf,
  errorPageOf,
  type PageEntry,
  type PageSources,
  sizeOf,
} from './page-entry';
import { createRenewals } from './page-renewals';
import {
  isHandedBack,
  type NextValue,
  type StoredPage,
  toNextValue,
  toStoredPage,
} from './stored-page';
import { itemTagsIn, tags as ownTags } from './tags';

/** An entry in the form that Next takes from a cache handler. */
interface NextEntry {
  value: NextValue;
  lastModified: number;
  cacheControl: { revalidate: number; expire: undefined };
}

/** Rendered pages by internal path. They live in memory only, so they never outlast a deployment. */
export interface PageCache {
  /** For a visitor. After a publish it waits a moment for the new page. */
  get(key: string): Promise<NextEntry | null>;
  /** For the render that `revalidate` starts, which must not wait for itself. */
  getAtOnce(key: string): NextEntry | null;
  /** `url` is the visitor's, which an error page may show. */
  held(key: string, url: string): HeldPage | undefined;
  /** Keeps the HTML of a cached 404 for a few seconds. `since` is when its render began. */
  keepErrorPage(key: string, url: string, html: Buffer, since: number): Body;
  /** Runs the props factory for a page, and keeps its tags until Next calls `set` with the HTML. */
  build<Result extends PageSources & { page?: unknown }>(
    key: string,
    make: (read: ReadOptions) => Promise<Result>,
  ): Promise<Result>;
  set(key: string, value: NextValue, revalidate: number): void;
  /** Adds a page that was prerendered at build time, unless it is cached already. */
  seed(key: string, built: { value: NextValue; lastModified: number } | null): void;
  /** Renders the pages with these tags again. False if an old one is still being served. */
  revalidate(changed: readonly string[]): Promise<boolean>;
  tagsOf(key: string): ReadonlySet<string> | undefined;
  sharingOf(key: string): Sharing;
  bytes: () => number;
  /** The part of `bytes` that is compressed forms. */
  encodedBytes: () => number;
}

interface Options {
  changeLog: ChangeLog;
  maxBytes: number;
  /** Makes Next render a page again. It never rejects. */
  render: (key: string) => Promise<void>;
  /** How many milliseconds a visitor may wait for fresh content when a stale copy exists. */
  waitMs: () => number;
  ttlSeconds: number;
  /** Whether visitors are given variants. If not, a page that has some is the same for all. */
  isPersonalized: boolean;
}

/** Pages beyond this limit are rendered again on their next visit. */
const MAX_REVALIDATIONS = 1000;

export function createPageCache(options: Options): PageCache {
  const { changeLog, maxBytes, render, waitMs, ttlSeconds, isPersonalized } = options;
  const entries = createBoundedMap<PageEntry>({
    maxBytes,
    tagsOf: ({ tags }) => [...tags],
    isEmpty: ({ value }) => !value,
  });
  const renewals = createRenewals({ render, isOutdated: (key) => isOutdated(entries.peek(key)) });
  // Next passes only the HTML and the props to its cache handler, so the tags wait here for them.
  // It is bounded, because Next never reports a first render that failed.
  const awaitingHtml = new LRUCache<string, Build>({ max: 5000 });

  // A page that names a deleted item is made again, in an outage too, from answers that have lost the item.
  let heardOfDeletionAt = -Infinity;
  changeLog.deletions.listen((deleted) => {
    heardOfDeletionAt = changeLog.now();
    const named = tagsOfDeletions(deleted);
    const gone = named.includes(ownTags.all) ? entries.entries() : entries.withTags(named);
    for (const [, entry] of gone) entry.isWithdrawn = true;
  });

  const isOutdated = (entry: PageEntry | undefined): boolean =>
    entry !== undefined && (entry.isWithdrawn || changeLog.changedSince(entry.tags, entry.since));
  const usable = (entry: PageEntry | undefined): PageEntry | undefined =>
    entry?.isWithdrawn ? undefined : entry;

  function sharingOf(entry: PageEntry | undefined): Sharing {
    // The CDN may have been purged already, and must not cache the old or deleted page again.
    if (entry?.isOutdated || isOutdated(entry)) return 'none';
    // The chain may have read an older layout, with no variants.
    return isPersonalized && entry?.hasVariants ? 'private' : 'shared';
  }

  /** After a failed render Next hands back the old page, which is as outdated as it was. */
  const afterFailure = (held: PageEntry | undefined): Omit<PageSources, 'tags'> => ({
    isFresh: false,
    isOutdated: sharingOf(held) === 'none',
    hasVariants: held?.hasVariants,
    record: held?.record,
  });

  function touch(key: string): PageEntry | undefined {
    const entry = entries.get(key);
    if (entry) entry.usedAt = Date.now();
    return usable(entry);
  }

  const keep = (key: string, entry: PageEntry): void => entries.set(key, entry, sizeOf(entry));

  /** Sets a copy, so that the entry's size is counted again. */
  function amend(key: string, changes?: Pick<PageEntry, 'errorPage'>): void {
    const entry = entries.peek(key);
    const changed = entry && { ...entry, ...changes };
    if (changed) entries.replace(key, changed, sizeOf(changed));
  }

  // These stand apart from their callers, so that a body's callback holds on to no HTML text.
  const recount = (key: string) => (): void => amend(key);
  const stored = (key: string, value: NextValue): StoredPage | null =>
    toStoredPage(value, entries.peek(key)?.value, recount(key));

  const secondsLeftOf = (entry: PageEntry): number =>
    isOutdated(entry) ? 0 : Math.ceil((entry.expiresAt - Date.now()) / 1000);

  /** Returns the time left as the lifetime, so a CDN's copy expires with ours. A stale page gets one second. */
  function getAtOnce(key: string): NextEntry | null {
    const entry = touch(key);
    if (!entry) return null;
    const now = Date.now();
    const secondsLeft = secondsLeftOf(entry);
    return {
      value: toNextValue(entry.value),
      lastModified: secondsLeft > 0 ? now : now - 60_000,
      cacheControl: { revalidate: Math.max(secondsLeft, 1), expire: undefined },
    };
  }

  return {
    getAtOnce,
    bytes: entries.bytes,
    encodedBytes: () => entries.entries().reduce((sum, [, entry]) => sum + encodedSizeOf(entry), 0),
    sharingOf: (key) => sharingOf(entries.peek(key)),
    tagsOf: (key) => entries.peek(key)?.tags,

    held(key, url) {
      const entry = touch(key);
      if (!entry) return undefined;
      const { value } = entry;
      const html = value ? value.html : errorPageOf(entry, url, changeLog);
      return {
        isFound: !!value,
        isFresh: entry.isFresh,
        record: entry.record,
        html,
        data: value?.data,
        secondsLeft: secondsLeftOf(entry),
        sharing: sharingOf(entry),
      };
    },

    keepErrorPage(key, url, html, since) {
      const body = createBody(html, recount(key));
      if (entries.peek(key)?.value === null) amend(key, { errorPage: { url, since, body } });
      return body;
    },

    async get(key) {
      if (isOutdated(usable(entries.peek(key)))) await renewals.waitFor(key, waitMs());
      return getAtOnce(key);
    },

    async build(key, make) {
      const since = changeLog.now();
      const held = usable(entries.peek(key));
      // A page that has merely expired is served as it is, so nobody waits for its render.
      const isAwaited = (): boolean => !held || renewals.isUnderWay(key);
      // This remains if `make` throws.
      awaitingHtml.set(key, { since, tags: new Set(), ...afterFailure(held) });

      const result = await make({ isAwaited, deadline: held ? undefined : Date.now() + waitMs() });
      const { tags, isFresh, isOutdated, hasVariants, record, page } = result;
      const sources = { tags, isFresh, isOutdated, hasVariants, record };
      awaitingHtml.set(key, { ...sources, since, isFound: !!page });
      return result;
    },

    set(key, value, revalidate) {
      const held = entries.peek(key);
      const build = awaitingHtml.get(key);
      awaitingHtml.delete(key);
      if (!build || (held && held.since > build.since)) return;
      const hasFailed = value ? isHandedBack(value) : build.isFound !== false;
      if (hasFailed && !usable(held)) return;
      const sources =
        held && hasFailed
          ? { ...build, ...afterFailure(held), value: held.value }
          : { ...build, value: stored(key, value) };
      // A page that is not fresh may still show the old items.
      const tags = sources.isFresh ? build.tags : new Set([...build.tags, ...(held?.tags ?? [])]);
      const now = Date.now();
      keep(key, {
        ...sources,
        tags,
        isWithdrawn: build.since < heardOfDeletionAt,
        expiresAt: now + revalidate * 1000,
        usedAt: held?.usedAt ?? now,
      });
    },

    seed(key, built) {
      if (!built?.value || entries.peek(key)) return;
      const [value, since] = [stored(key, built.value), built.lastModified];
      // Not all that it was built from is known, so any publish since then outdates it.
      const tags = new Set([ownTags.any, ...itemTagsIn(built.value.pageData)]);
      const deleted = tagsOfDeletions(
        changeLog.deletions.changes().filter(([, at]) => at >= since),
      );
      if (deleted.some((tag) => tag === ownTags.all || tags.has(tag))) return;
      keep(key, {
        value,
        tags,
        since,
        isFresh: true,
        usedAt: 0,
        expiresAt: since + ttlSeconds * 1000,
      });
    },

    async revalidate(changed) {
      // Only by these changes. A page that searches is outdated by each later publish too.
      function isDue(key: string): boolean {
        const entry = entries.peek(key);
        if (!entry) return false;
        return entry.isWithdrawn || !entry.isFresh || changeLog.changedSince(changed, entry.since);
      }
      const keys = [...entries.withTags(changed)]
        .filter(([key]) => isDue(key))
        .sort(([, a], [, b]) => b.usedAt - a.usedAt)
        .slice(0, MAX_REVALIDATIONS)
        .map(([key]) => key);
      await renewals.renewAll(keys, isDue);
      return !keys.some(isDue);
    },
  };
}
