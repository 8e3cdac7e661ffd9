import type { AnswerCache, Lookup } from '@/lib/cache/answer-cache';
import type { Settings } from '@/lib/config/settings';
import type { Layout } from '@/lib/layout/types';
import { type Dictionary, fetchDictionary } from './dictionary';
import { fetchLayout, type PageAddress } from './layout';
import { type CmsRedirect, createRedirectFetcher } from './redirects';
import { type CmsSite, fetchSites } from './sites';
import type { Query } from './transport';

export interface Cms {
  layout(address: PageAddress): Lookup<Layout | null>;
  dictionary(site: string, language: string): Lookup<Dictionary>;
  redirects(site: string): Lookup<CmsRedirect[]>;
  sites(): Lookup<CmsSite[]>;
  /** Runs a query of your own. Its answer is not cached. */
  query: Query;
}

const keyOf = (...parts: string[]): string => JSON.stringify(parts);

export function createCms(
  query: Query,
  cache: AnswerCache,
  { PAGE_TTL, CMS_CACHE_TTL, CMS_TIMEOUT_MS }: Settings,
): Cms {
  // The list is not paged, and may run to many megabytes.
  const fetchRedirects = createRedirectFetcher(query, 3 * CMS_TIMEOUT_MS);
  return {
    layout: ({ site, language, path }) =>
      cache.lookup(keyOf('layout', site, language, path), PAGE_TTL, () =>
        fetchLayout(query, { site, language, path }),
      ),
    dictionary: (site, language) =>
      cache.lookup(keyOf('dictionary', site, language), CMS_CACHE_TTL, () =>
        fetchDictionary(query, site, language),
      ),
    redirects: (site) =>
      cache.lookup(keyOf('redirects', site), CMS_CACHE_TTL, () => fetchRedirects(site)),
    sites: () => cache.lookup(keyOf('sites'), CMS_CACHE_TTL, () => fetchSites(query)),
    query,
  };
}
