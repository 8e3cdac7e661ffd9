import { LRUCache } from 'lru-cache';
import type { ChangeLog } from '../cache/change-log';
import type { Answers, AnswerSpec, IsAwaited, Lookup } from '../cache/lookup';
import { itemTagsIn, tags } from '../cache/tags';
import type { Layout, Translation } from '../sitecore/layout';
import type { Settings } from '../config/settings';
import { type ContentSource, contentSource, type Transports } from './content-source';
import { createCrawlWatch } from './crawl-watch';
import { type CrawlerInfo, fetchCrawlerInfo, fetchLlmsTxt } from './crawler-info';
import type { Dictionary } from './dictionary';
import { type ErrorLayouts, fetchErrorLayouts } from './error-layouts';
import { keyOf } from './keys';
import type { PageAddress } from './layout';
import { createLayoutLookup } from './layout-lookup';
import { type CmsRedirect, createRedirectFetcher } from './redirects';
import { fetchSiteLanguages, fetchTranslations } from './relations';
import { packRoutes, type RouteList } from './route-list';
import { fetchRoutes, type ListedRoute } from './routes';
import { type CmsSite, fetchSites } from './sites';
import type { Query } from './transport';
import { SITE_GRACE_MS, unlessVanished, withMissingSites } from './vanished';
import { errorLayoutsWithout } from './without-deleted';

/**
 * The CMS client that plugins and loaders get. Each method but `query` returns a cached lookup,
 * which is read with `quick`, `fresh` or `held`.
 *
 * @example
 * const homePage = (cms: Cms) => cms.layout({ site: 'main', language: 'en', path: '/' }).quick();
 */
export interface Cms {
  layout(address: PageAddress): Lookup<Layout | null>;
  dictionary(site: string, language: string): Lookup<Dictionary>;
  redirects(site: string): Lookup<CmsRedirect[]>;
  sites(): Lookup<CmsSite[]>;
  errorLayouts(site: string, language: string): Lookup<ErrorLayouts>;
  crawlerInfo(site: string): Lookup<CrawlerInfo>;
  /** Empty when the site has none. */
  llmsTxt(site: string): Lookup<string>;
  /** The paths of a site's pages. */
  routes(site: string, language: string): Lookup<string[]>;
  /** The same in a form for the engine's own use, which may change in any release. */
  routeList(site: string, language: string): Lookup<RouteList>;
  /** The languages that the site's home page has, as seen from one of them. */
  languages(site: string, language: string): Lookup<string[]>;
  /** The paths of a page in all its languages. The given path may be that of any of them. A version that is gone keeps its last path. */
  translations(address: PageAddress): Lookup<Translation[]>;
  /** Runs a query of your own. */
  query: Query;
}

interface Dependencies extends Transports {
  answers: Answers;
  settings: Settings;
  /** Only the published CMS has one, since drafts are not cached. */
  changeLog?: ChangeLog;
  /** How many calls wait at the limiter. */
  waiting?: () => number;
}

export function createCms({
  answers,
  settings,
  changeLog,
  waiting = () => 0,
  ...transports
}: Dependencies): Cms {
  const { PAGE_TTL, CMS_CACHE_TTL, CMS_TIMEOUT_MS, locales } = settings;
  // The list is not paged, and may run to many megabytes.
  const fetchRedirects = createRedirectFetcher(3 * CMS_TIMEOUT_MS);
  const forSite = { ttlSeconds: CMS_CACHE_TTL, isEager: true };

  const asking = (isAwaited: IsAwaited): ContentSource =>
    contentSource(transports, settings, isAwaited);

  /** Something that belongs to a site. `read` gives null when the CMS knows no such site. */
  const ofSite = <T extends object>(
    site: string,
    empty: NoInfer<T>,
    read: (source: ContentSource) => Promise<T | null>,
    spec: Partial<AnswerSpec<T>> & { key: string },
  ): Lookup<T> =>
    answers.lookup<T>({
      ttlSeconds: PAGE_TTL,
      about: { site },
      ...spec,
      tagsOf: (value) => [tags.site(site), ...(spec.tagsOf?.(value) ?? [])],
      withoutDeleted: (value, wasDeleted) =>
        wasDeleted(tags.site(site)) ? empty : (spec.withoutDeleted?.(value, wasDeleted) ?? value),
      fetch: async (isAwaited, lastGood) =>
        unlessVanished(site, await read(asking(isAwaited)), lastGood, empty),
    });

  function listRoutes(query: Query, site: string, language: string): Promise<ListedRoute[] | null> {
    const onPaths = (paths: string[]): void => crawlWatch.listed({ site, language }, paths);
    return fetchRoutes(query, { site, language, languages: locales, onPaths });
  }
  const routeList: Cms['routeList'] = (site, language) =>
    ofSite<RouteList>(
      site,
      {},
      ({ query }) => listRoutes(query, site, language).then((found) => found && packRoutes(found)),
      { key: keyOf('route-list', site, language) },
    );
  const crawlWatch = createCrawlWatch({ routeList, waiting });

  // Every request reads these two, so their lookups are made once.
  const sites = answers.lookup<CmsSite[]>({
    ...forSite,
    key: keyOf('sites'),
    tagsOf: () => [tags.siteList],
    withoutDeleted: (listed, wasDeleted) =>
      listed.filter(({ name }) => !wasDeleted(tags.site(name))),
    fetch: async (isAwaited, lastGood = []) =>
      withMissingSites(
        await fetchSites(asking(isAwaited).query),
        lastGood,
        (name) =>
          (changeLog?.deletions.changedAt(tags.site(name)) ?? 0) > Date.now() - SITE_GRACE_MS,
      ),
  });
  const redirects = new LRUCache<string, Lookup<CmsRedirect[]>>({
    max: 1000,
    memoMethod: (site) =>
      ofSite(site, [], ({ query }) => fetchRedirects(query, site), {
        ...forSite,
        key: keyOf('redirects', site),
        tagsOf: () => [tags.siteInfo(site)],
      }),
  });

  return {
    query: (document, variables, options) =>
      transports.query(document, variables, { ...options, isSitesOwn: true }),

    layout: createLayoutLookup({ answers, settings, changeLog, crawlWatch, asking }),

    dictionary: (site, language) =>
      ofSite(site, {}, (source) => source.dictionary(site, language), {
        ...forSite,
        key: keyOf('dictionary', site, language),
        tagsOf: () => [tags.dictionary],
      }),

    redirects: (site) => redirects.memo(site),

    crawlerInfo: (site) =>
      ofSite(site, {}, ({ query }) => fetchCrawlerInfo(query, site), {
        ...forSite,
        key: keyOf('crawler-info', site),
        tagsOf: () => [tags.siteInfo(site)],
      }),

    llmsTxt: (site) =>
      answers.lookup<string>({
        ...forSite,
        key: keyOf('llms-txt', site),
        about: { site },
        tagsOf: () => [tags.site(site), tags.siteInfo(site)],
        withoutDeleted: (text, wasDeleted) => (wasDeleted(tags.site(site)) ? '' : text),
        fetch: (isAwaited) => fetchLlmsTxt(asking(isAwaited).query, site),
      }),

    errorLayouts: (site, language) =>
      ofSite(site, {}, (source) => fetchErrorLayouts(source, site, language), {
        key: keyOf('error-layouts', site, language),
        tagsOf: (layouts) => [tags.siteInfo(site), ...itemTagsIn(layouts)],
        withoutDeleted: (layouts, wasDeleted) =>
          errorLayoutsWithout(layouts, { site, language }, wasDeleted),
      }),

    routes: (site, language) =>
      ofSite(
        site,
        [],
        async ({ query }) =>
          (await listRoutes(query, site, language))?.map(({ path }) => path) ?? null,
        { key: keyOf('routes', site, language) },
      ),

    routeList,

    languages: (site, language) =>
      ofSite(site, [], ({ query }) => fetchSiteLanguages(query, site, language), {
        key: keyOf('languages', site, language),
      }),

    translations: ({ site, language, path }) =>
      answers.lookup<Translation[]>({
        key: keyOf('translations', site, path),
        about: { site, path },
        ttlSeconds: PAGE_TTL,
        isEager: true,
        tagsOf: (rows) => [
          tags.site(site),
          tags.page(site, path),
          tags.pageOnAllSites(path),
          ...itemTagsIn(rows),
        ],
        async fetch(isAwaited, lastGood = []) {
          const languages = [...new Set([language, ...locales])];
          const rows = await fetchTranslations(asking(isAwaited), { site, path }, languages);
          // The pages under a version may outlast it, and must stay guarded.
          const gone = lastGood.filter(({ locale }) => !rows.some((row) => row.locale === locale));
          return [...rows, ...gone];
        },
      }),

    sites: () => sites,
  };
}
