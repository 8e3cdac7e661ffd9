import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import pMap from 'p-map';
import { orAfter } from '../core/time';
import { type Body, createBody } from './body';
import { createBoundedMap } from './bounded-map';
import type { ChangeLog } from './change-log';
import { heapSize } from './heap-size';
import type { ReadOptions } from './lookup';
import {
  isHandedBack,
  type NextValue,
  type StoredPage,
  toNextValue,
  toStoredPage,
} from './stored-page';
import { tags as ownTags } from './tags';

/** An entry in the form that Next takes from a cache handler. */
interface NextEntry {
  value: NextValue;
  lastModified: number;
  cacheControl: { revalidate: number; expire: undefined };
}

/** What a page was built from. */
export interface PageSources {
  tags: ReadonlySet<string>;
  /** False when it was built from a stale answer, because a refresh failed. */
  isFresh: boolean;
  /** True when a publish had changed one of those answers already. */
  isOutdated?: boolean;
  /** True when its layout has variants, whichever of them it shows. */
  hasVariants?: boolean;
}

interface Build extends PageSources {
  /** When it began. */
  since: number;
}

interface Entry extends Build {
  value: StoredPage | null;
  expiresAt: number;
  usedAt: number;
  /** For a 404: the error page, as Next last rendered it for this URL. */
  errorPage?: { url: string; since: number; body: Body };
}

/** Who may keep a copy of a page: any cache, only the visitor's browser, or none. */
export type Sharing = 'shared' | 'private' | 'none';

/** A cached page or 404, as our server sends it. */
export interface HeldPage {
  isFound: boolean;
  html: Body | undefined;
  data: Body | undefined;
  /** Zero or less when it has expired, or a publish has changed it. */
  secondsLeft: number;
  sharing: Sharing;
}

interface Revalidation {
  done: Promise<void>;
  isForPublish: boolean;
  /** Set when the first visitor starts to wait for it. */
  deadline?: number;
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
  build<Result extends PageSources>(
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
/** For all publishes together. More renders in a row would hold up visitors. */
const REVALIDATIONS_AT_ONCE = 4;
/** What an error page was built from is not known, so it lasts only this long, or until any publish. */
const ERROR_PAGE_MS = 5000;
const ANY_PUBLISH = [ownTags.any];

const bodiesOf = ({ value, errorPage }: Entry): Body[] =>
  [value?.html, value?.data, errorPage?.body].filter((body) => body !== undefined);
const sumOf = <Item>(items: Item[], sizeOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + sizeOf(item), 0);

export function createPageCache(options: Options): PageCache {
  const { changeLog, maxBytes, render, waitMs, ttlSeconds, isPersonalized } = options;
  const entries = createBoundedMap<Entry>({
    maxBytes,
    tagsOf: ({ tags }) => [...tags],
    isEmpty: ({ value }) => !value,
  });
  const inTurn = pLimit(REVALIDATIONS_AT_ONCE);
  const revalidations = new Map<string, Revalidation>();
  // Next passes only the HTML and the props to its cache handler, so the tags wait here for them.
  // It is bounded, because Next never reports a first render that failed.
  const awaitingHtml = new LRUCache<string, Build>({ max: 5000 });

  const isOutdated = (entry: Entry | undefined): boolean =>
    entry !== undefined && changeLog.changedSince(entry.tags, entry.since);

  function sharingOf(entry: Entry | undefined): Sharing {
    // The CDN may have been purged already, and must not cache the old page again.
    if (entry?.isOutdated || isOutdated(entry)) return 'none';
    // The chain may have read an older layout, with no variants.
    return isPersonalized && entry?.hasVariants ? 'private' : 'shared';
  }

  /** After a failed render Next hands back the old page, which is as outdated as it was. */
  const afterFailure = (held: Entry | undefined): Omit<PageSources, 'tags'> => ({
    isFresh: false,
    isOutdated: sharingOf(held) === 'none',
    hasVariants: held?.hasVariants,
  });

  function use(key: string): Entry | undefined {
    const entry = entries.get(key);
    if (entry) entry.usedAt = Date.now();
    return entry;
  }

  function keep(key: string, entry: Entry): void {
    const sent = sumOf(bodiesOf(entry), (body) => body.bytes.length + body.encodedSize());
    entries.set(key, entry, sent + heapSize(entry.value?.rest));
  }

  /** Sets a copy, so that the entry's size is counted again. */
  function amend(key: string, changes?: Partial<Entry>): void {
    const entry = entries.peek(key);
    if (entry) keep(key, { ...entry, ...changes });
  }

  // These stand apart from their callers, so that a body's callback holds on to no HTML text.
  const recount = (key: string) => (): void => amend(key);
  const stored = (key: string, value: NextValue): StoredPage | null =>
    toStoredPage(value, entries.peek(key)?.value, recount(key));

  const secondsLeftOf = (entry: Entry): number =>
    isOutdated(entry) ? 0 : Math.ceil((entry.expiresAt - Date.now()) / 1000);

  const errorPageOf = ({ errorPage }: Entry, url: string): Body | undefined =>
    errorPage?.url === url &&
    errorPage.since + ERROR_PAGE_MS > Date.now() &&
    !changeLog.changedSince(ANY_PUBLISH, errorPage.since)
      ? errorPage.body
      : undefined;

  function revalidation(key: string, isForPublish = false): Revalidation {
    async function run(): Promise<void> {
      await render(key);
      // Next may have merged this render with one that began before the publish.
      if (isOutdated(entries.peek(key))) await render(key);
      revalidations.delete(key);
    }
    const running = revalidations.get(key) ?? { done: run(), isForPublish };
    revalidations.set(key, running);
    return running;
  }

  /** Returns the time left as the lifetime, so a CDN's copy expires with ours. A stale page gets one second. */
  function getAtOnce(key: string): NextEntry | null {
    const entry = use(key);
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
    encodedBytes: () =>
      sumOf(entries.values(), (entry) => sumOf(bodiesOf(entry), (body) => body.encodedSize())),
    sharingOf: (key) => sharingOf(entries.peek(key)),
    tagsOf: (key) => entries.peek(key)?.tags,

    held(key, url) {
      const entry = use(key);
      if (!entry) return undefined;
      const { value } = entry;
      const html = value ? value.html : errorPageOf(entry, url);
      return {
        isFound: !!value,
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
      if (isOutdated(entries.peek(key))) {
        const running = revalidation(key);
        running.deadline ??= Date.now() + waitMs();
        await orAfter(running.deadline - Date.now(), running.done, undefined);
      }
      return getAtOnce(key);
    },

    async build(key, make) {
      const since = changeLog.now();
      const held = entries.peek(key);
      function isAwaited(): boolean {
        const running = revalidations.get(key);
        return !held || !!running?.isForPublish || running?.deadline !== undefined;
      }
      // This remains if `make` throws.
      awaitingHtml.set(key, { since, tags: new Set(), ...afterFailure(held) });

      const result = await make({ isAwaited, deadline: held ? undefined : Date.now() + waitMs() });
      const { tags, isFresh, isOutdated, hasVariants } = result;
      awaitingHtml.set(key, { since, tags, isFresh, isOutdated, hasVariants });
      return result;
    },

    set(key, value, revalidate) {
      const held = entries.peek(key);
      const build = awaitingHtml.get(key);
      awaitingHtml.delete(key);
      if (!build || (held && held.since > build.since)) return;
      const sources =
        held && isHandedBack(value)
          ? { ...build, ...afterFailure(held), value: held.value }
          : { ...build, value: stored(key, value) };
      // A page that is not fresh may still show the old items.
      const tags = sources.isFresh ? build.tags : new Set([...build.tags, ...(held?.tags ?? [])]);
      const now = Date.now();
      keep(key, {
        ...sources,
        tags,
        expiresAt: now + revalidate * 1000,
        usedAt: held?.usedAt ?? now,
      });
    },

    seed(key, built) {
      if (!built?.value || entries.peek(key)) return;
      const [value, since] = [stored(key, built.value), built.lastModified];
      // What it was built from is not known, so any publish since then outdates it.
      const tags = new Set(ANY_PUBLISH);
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
      const isDue = (entry: Entry | undefined): boolean =>
        isOutdated(entry) || entry?.isFresh === false;
      const keys = [...entries.withTags(changed)]
        .filter(([, entry]) => isDue(entry))
        .sort(([, a], [, b]) => b.usedAt - a.usedAt)
        .slice(0, MAX_REVALIDATIONS)
        .map(([key]) => key);
      async function renew(key: string): Promise<void> {
        if (isDue(entries.peek(key))) await revalidation(key, true).done;
      }
      // Each publish queues only a few at a time, so that a later one need not wait for all of them.
      await pMap(keys, (key) => inTurn(renew, key), { concurrency: REVALIDATIONS_AT_ONCE });
      return !keys.some((key) => isDue(entries.peek(key)));
    },
  };
}
