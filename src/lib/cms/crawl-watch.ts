import { LRUCache } from 'lru-cache';
import type { Lookup } from '../cache/lookup';
import { memoizeWeakly } from '../core/memoize-weakly';
import { decodeTypedPath, tidyPath } from '../core/path';
import type { PageAddress } from './layout';

/** Tells real pages from a crawler's guesses, while calls to the CMS are queuing. */
export interface CrawlWatch {
  /** Notes that the CMS has no page at an address. */
  missed(address: PageAddress): void;
  /** Whether the site is being crawled, and its routes do not list the path. */
  isUnlisted(address: PageAddress): boolean;
}

interface Dependencies {
  routes: (site: string, language: string) => Lookup<string[]>;
  /** How many calls wait at the limiter. */
  waiting: () => number;
}

interface Crawl {
  paths?: ReadonlySet<string>;
  checkedAt?: number;
}

/** A shorter queue harms nobody, and a large site's routes take many calls. */
const LONG_QUEUE = 5;
const CRAWL_MS = 30_000;
const CHECK_MS = 1000;

const fold = (path: string): string => path.toLowerCase().replaceAll(' ', '-');
const toSet = memoizeWeakly(
  (routes: string[]) => new Set(routes.map((route) => fold(tidyPath(decodeTypedPath(route))))),
);

export function createCrawlWatch({ routes, waiting }: Dependencies): CrawlWatch {
  const crawls = new LRUCache<string, Crawl>({ max: 1000, ttl: CRAWL_MS, ttlAutopurge: true });
  const keyOf = ({ site, language }: PageAddress): string => `${language} ${site}`;
  // These calls go before the crawler's, so only one list is fetched at a time.
  let isFetching = false;

  async function readRoutes(crawl: Crawl, { site, language }: PageAddress): Promise<void> {
    const lookup = routes(site, language);
    const held = await lookup.held();
    if (held) crawl.paths = toSet(held);
    if (isFetching) return;
    isFetching = true;
    const latest = await lookup.fresh().finally(() => (isFetching = false));
    crawl.paths = toSet(latest.value);
  }

  return {
    missed(address) {
      if (waiting() < LONG_QUEUE) return;
      const crawl = crawls.get(keyOf(address)) ?? {};
      crawls.set(keyOf(address), crawl);
      if (Date.now() < (crawl.checkedAt ?? 0) + CHECK_MS) return;
      crawl.checkedAt = Date.now();
      // With no list, every page that was never seen counts as unlisted.
      readRoutes(crawl, address).catch(() => undefined);
    },
    isUnlisted(address) {
      const crawl = crawls.peek(keyOf(address));
      return !!crawl && !crawl.paths?.has(fold(address.path));
    },
  };
}
