import { LRUCache } from 'lru-cache';
import pMap from 'p-map';
import { orAfter } from '../core/time';
import { type Body, createBody } from './body';
import { createBoundedMap } from './bounded-map';
import type { ChangeLog } from './change-log';
import { heapSize } from './heap-size';
import type { ReadOptions } from './lookup';
import { type NextValue, type StoredPage, toNextValue, toStoredPage } from './stored-page';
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
}

interface Build extends PageSources {
  /** When it began. */
  since: number;
}

interface Entry extends Build {
  value: StoredPage | null;
  expiresAt: number;
  /** For a 404: the error page, as Next last rendered it for this URL. */
  errorPage?: { url: string; since: number; body: Body };
}

/** A cached page or 404, as our server sends it. */
export interface HeldPage {
  isFound: boolean;
  html: Body | undefined;
  data: Body | undefined;
  /** Zero or less when it has expired, or a publish has changed it. */
  secondsLeft: number;
}

interface Revalidation {
  done: Promise<void>;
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
  revalidate(changed: ReadonlySet<string>): Promise<boolean>;
  tagsOf(key: string): ReadonlySet<string> | undefined;
  /** Whether a publish has changed the page since it was made. */
  isOutdated(key: string): boolean;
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
}

/** Pages beyond this limit are rendered again on their next visit. */
const MAX_REVALIDATIONS = 1000;
const REVALIDATIONS_AT_ONCE = 8;
/** What an error page was built from is not known, so it lasts only this long, or until any publish. */
const ERROR_PAGE_MS = 5000;
const ANY_PUBLISH = [ownTags.any];

const bodiesOf = ({ value, errorPage }: Entry): Body[] =>
  [value?.html, value?.data, errorPage?.body].filter((body) => body !== undefined);
const sumOf = <Item>(items: Item[], sizeOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + sizeOf(item), 0);

export function createPageCache(options: Options): PageCache {
  const { changeLog, maxBytes, render, waitMs, ttlSeconds } = options;
  const entries = createBoundedMap<Entry>(maxBytes);
  const revalidations = new Map<string, Revalidation>();
  // Next passes only the HTML and the props to its cache handler, so the tags wait here for them.
  // It is bounded, because Next never reports a first render that failed.
  const awaitingHtml = new LRUCache<string, Build>({ max: 5000 });

  const isOutdated = (entry: Entry | undefined): boolean =>
    entry !== undefined && changeLog.changedSince(entry.tags, entry.since);

  function keep(key: string, entry: Entry): void {
    const sent = sumOf(bodiesOf(entry), (body) => body.bytes.length + body.encodedSize());
    entries.set(key, entry, sent + heapSize([entry.value?.rest, [...entry.tags]]));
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

  function revalidation(key: string): Revalidation {
    async function run(): Promise<void> {
      await render(key);
      // Next may have merged this render with one that began before the publish.
      if (isOutdated(entries.peek(key))) await render(key);
      revalidations.delete(key);
    }
    const running = revalidations.get(key) ?? { done: run() };
    revalidations.set(key, running);
    return running;
  }

  /** Returns the time left as the lifetime, so a CDN's copy expires with ours. A stale page gets one second. */
  function getAtOnce(key: string): NextEntry | null {
    const entry = entries.get(key);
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
      sumOf(entries.entries(), ([, entry]) => sumOf(bodiesOf(entry), (body) => body.encodedSize())),
    isOutdated: (key) => isOutdated(entries.peek(key)),
    tagsOf: (key) => entries.peek(key)?.tags,

    held(key, url) {
      const entry = entries.get(key);
      if (!entry) return undefined;
      const { value } = entry;
      const html = value ? value.html : errorPageOf(entry, url);
      return { isFound: !!value, html, data: value?.data, secondsLeft: secondsLeftOf(entry) };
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
      const read = entries.peek(key)
        ? { isAwaited: () => revalidations.get(key)?.deadline !== undefined }
        : { isAwaited: () => true, deadline: Date.now() + waitMs() };
      // This placeholder remains if `make` throws.
      awaitingHtml.set(key, { since, tags: new Set(), isFresh: false });
      const result = await make(read);
      awaitingHtml.set(key, { since, tags: result.tags, isFresh: result.isFresh });
      return result;
    },

    set(key, value, revalidate) {
      const held = entries.peek(key);
      const build = awaitingHtml.get(key);
      awaitingHtml.delete(key);
      if (!build || (held && held.since > build.since)) return;
      // After a failed render Next hands back the old page, which is still built from the old items.
      const tags = build.isFresh ? build.tags : new Set([...build.tags, ...(held?.tags ?? [])]);
      const expiresAt = Date.now() + revalidate * 1000;
      keep(key, { ...build, value: stored(key, value), tags, expiresAt });
    },

    seed(key, built) {
      if (!built?.value || entries.peek(key)) return;
      const [value, since] = [stored(key, built.value), built.lastModified];
      // What it was built from is not known, so any publish since then outdates it.
      const tags = new Set(ANY_PUBLISH);
      keep(key, { value, tags, since, isFresh: true, expiresAt: since + ttlSeconds * 1000 });
    },

    async revalidate(changed) {
      const isDue = (entry: Entry | undefined): boolean =>
        isOutdated(entry) || entry?.isFresh === false;
      const keys = entries
        .entries()
        .filter(([, entry]) => isDue(entry) && [...entry.tags].some((tag) => changed.has(tag)))
        .slice(0, MAX_REVALIDATIONS)
        .map(([key]) => key);
      await pMap(keys, (key) => (isDue(entries.peek(key)) ? revalidation(key).done : undefined), {
        concurrency: REVALIDATIONS_AT_ONCE,
      });
      return !keys.some((key) => isDue(entries.peek(key)));
    },
  };
}
