import { LRUCache } from 'lru-cache';
import { type AnswerCache, createAnswerCache } from '../cache/answer-cache';
import { budgetOf } from '../cache/budget';
import { type ChangeLog, createChangeLog } from '../cache/change-log';
import { forFunction } from '../cache/function-answers';
import type { AnswerStore } from '../cache/lookup';
import { createPageCache, type PageCache } from '../cache/page-cache';
import { openFunctionStorage } from '../cache/storage/function-storage';
import { openStorage, type Storage } from '../cache/storage/open-storage';
import { type Breaker, createBreaker } from '../cms/breaker';
import { createCms } from '../cms/client';
import { cmsIdOf } from '../cms/connection';
import { createDraftCms } from '../cms/draft-cms';
import { createGate } from '../cms/gate';
import { createLimiter } from '../cms/limiter';
import { createRest, type Rest } from '../cms/rest';
import { createTransport } from '../cms/transport';
import { createWaitLimits, type WaitLimits } from '../cms/wait-limits';
import { isSwitchedOn, logSwitches } from '../project/plugin-switches';
import { startNotices } from '../project/start-notices';
import { type BuildFacts } from '../config/build-facts';
import { type Environment } from '../config/environment';
import type { Platform } from '../platforms/platform';
import { internalPathOf } from '../middleware/destination';
import { listenForErrors } from '../core/error-hook';
import { createLifecycle, type Lifecycle } from '../core/lifecycle';
import { createLogger, type Logger } from '../core/log';
import { proxyFetch } from '../http/outgoing';
import { loadOwnRoutes } from '../urls/own-routes';
import { withLocale } from '../urls/url';
import { createHeaderPolicy, type HeaderPolicy } from '../features/headers/policy';
import { createRenderLog, type RenderLog } from '../features/insight/render-log';
import { type Copies, createCopies } from '../features/media/copies';
import { createImageVersions, type ImageVersions } from '../features/media/image-versions';
import { followChanges } from '../features/publish/follow-changes';
import { defaultPurge, type Purge } from '../features/publish/purge-cdn';
import { createWebhookLog, type WebhookLog } from '../features/publish/webhook-log';
import { createRuleBook } from '../features/redirects/rule-book';
import { createSiteDirectory } from '../features/sites/directory';
import { openUpstreams, type Upstreams } from '../features/upstreams/open-upstreams';
import type { PluginContext } from '../middleware/plugin';
import { createMetrics, type Metrics } from './metrics';
import { configure, type HostSetup } from './options';
import type { ServiceHooks } from './service';

/**
 * The parts of a running host. Those that are not in `PluginContext` may change in any release.
 *
 * @example
 * const siteCount = async ({ sites }: Runtime) => (await sites.all()).length;
 */
export interface Runtime extends PluginContext {
  changeLog: ChangeLog;
  answers: AnswerCache;
  /** Error pages and frames are shown on each request, and must not run their loaders each time. */
  sitePages: AnswerCache;
  pages: PageCache;
  /** The platform's tags of the pages that a function has just rendered, by their keys. */
  renderedTags: LRUCache<string, string[]>;
  renders: RenderLog;
  webhooks: WebhookLog;
  storage: Storage;
  breaker: Breaker;
  waitLimits: WaitLimits;
  metrics: Metrics;
  headerPolicy: HeaderPolicy;
  imageVersions: ImageVersions;
  mediaCopies: Copies | undefined;
  sitemapCopies: Copies | undefined;
  upstreams: Upstreams;
  services: readonly ServiceHooks[];
  /** Goes through the same limiter and breaker as `drafts`. */
  draftRest: Rest;
  lifecycle: Lifecycle;
  purge: Purge | undefined;
}

interface Surroundings {
  env: Environment;
  build: BuildFacts;
  platform?: Platform;
  /** Makes Next render a cached page again. */
  renderAgain: (key: string) => Promise<void>;
  log?: Logger;
}

/** A function must not be frozen before its writes have ended. */
const holdingWrites = (store: AnswerStore, lifecycle: Lifecycle): AnswerStore => ({
  ...store,
  write(key, record) {
    store.write(key, record);
    void lifecycle.hold(store.flush());
  },
});

export function createRuntime(
  options: HostSetup,
  { env, build, platform, renderAgain, log: ownLog }: Surroundings,
): Runtime {
  const { plugins, onError } = options;
  const { config, settings, provider } = configure(options, env, build, platform);
  proxyFetch();
  const lifecycle = createLifecycle((work) => platform?.findWaitUntil()?.(work));
  const toHook =
    onError && listenForErrors(onError, (cause) => log.error(`onError failed: ${cause}`));
  const log: Logger =
    ownLog ??
    createLogger(settings.LOG_LEVEL, toHook && ((...line) => void lifecycle.hold(toHook(...line))));
  logSwitches(plugins, env, { settings, config, log });
  const metrics = createMetrics(settings.METRICS_TOKEN !== undefined);

  const limiter = createLimiter(settings.CMS_RATE_LIMIT);
  const breaker = createBreaker(log);
  const waitLimits = createWaitLimits(settings.CMS_TIMEOUT_MS);
  const gate = createGate({ limiter, breaker, waitLimits, count: metrics.countCmsCall });
  // Drafts have their own breaker, since the preview endpoint can be down while the published one is up.
  const draftGate = createGate({ limiter, breaker: createBreaker(log.child({ cms: 'drafts' })) });

  const changeLog = createChangeLog();
  const storage = (platform ? openFunctionStorage : openStorage)(
    settings,
    cmsIdOf(settings),
    changeLog,
    log,
  );
  const mediaCopies =
    storage.media &&
    createCopies('media', storage.media, changeLog, settings, storage.imageVersions);
  const budget = budgetOf(settings.CACHE_MEMORY_MB);
  const { unlessHung, withFallback } = waitLimits;
  const inMemory = createAnswerCache({
    log,
    changeLog,
    maxBytes: budget.answers,
    unlessHung,
    store: storage.answers,
  });
  const answers =
    platform && storage.polled
      ? forFunction(inMemory, { ...platform, ...storage.polled, waitMs: withFallback })
      : inMemory;
  const render = (key: string): Promise<void> =>
    renderAgain(key).catch((err: unknown) =>
      log.warn({ err, key }, 'A page was not rendered again'),
    );
  const pages = createPageCache({
    changeLog,
    maxBytes: budget.pages,
    render,
    waitMs: withFallback,
    ttlSeconds: settings.PAGE_TTL,
    isPersonalized: plugins.some(
      (each) => each.name === 'personalize' && isSwitchedOn(each, settings),
    ),
  });

  const query = createTransport(settings, { gate, log });
  const rest = createRest(settings, { gate });
  const cms = createCms({
    query,
    rest,
    log,
    answers,
    settings,
    changeLog,
    waiting: limiter.waiting,
  });
  const context = { settings, config, log, answers, rest, waitLimits };
  const services = options.services?.map((service) => service.create(context)) ?? [];
  for (const { message, todo } of startNotices({ settings, config, services })) {
    if (todo) log.warn(`${message}. ${todo}`);
    else log.info(message);
  }
  const ownRoutes = loadOwnRoutes(build);
  const rules = createRuleBook({ cms, settings, log });
  const purge = (options.purge ?? defaultPurge)({ settings, log });
  const followers = { changeLog, answers, pages, rules, lifecycle, redis: storage.redis };
  // A function holds no pages, and the webhook's purges for all of them.
  if (!platform)
    followChanges({ ...followers, settings, log, countTime: metrics.timePublish }, purge);

  // What only `masthead explain --live` reads is not stored while its route is closed.
  const forExplain = settings.EXPLAIN_TOKEN ? holdingWrites(storage.answers, lifecycle) : undefined;

  metrics.watch('cms_queue', 'CMS calls that wait for their turn', limiter.waiting);
  metrics.watch(
    'cms_down',
    '1 while calls to the CMS are held back',
    () => breaker.state() === 'down',
  );
  metrics.watch('redis_up', '1 while Redis takes commands', () => storage.redis?.state() === 'up');
  metrics.watch('answer_cache_bytes', 'CMS answers in memory', answers.bytes);
  metrics.watch('page_cache_bytes', 'Pages in memory', pages.bytes);
  metrics.watch('encoded_cache_bytes', 'Their compressed forms', pages.encodedBytes);

  return {
    settings,
    config,
    log,
    cms,
    drafts: createDraftCms(settings, draftGate),
    sites: createSiteDirectory({ cms, settings, log }),
    rules,
    ownRoutes,
    provider,
    isCached: (route) => !!pages.tagsOf(withLocale(route.locale, internalPathOf(route, config))),
    changeLog,
    answers,
    sitePages: createAnswerCache({ log, changeLog, maxBytes: budget.sitePages }),
    pages,
    renderedTags: new LRUCache({ max: 500 }),
    renders: createRenderLog({
      log,
      countLoader: metrics.countLoader,
      store: platform && forExplain,
    }),
    webhooks: createWebhookLog(log, forExplain),
    storage,
    breaker,
    waitLimits,
    metrics,
    headerPolicy: createHeaderPolicy({ settings, services }, ownRoutes, config.inlineScripts),
    imageVersions: createImageVersions({
      settings,
      changeLog,
      log,
      store: storage.imageVersions,
      copies: mediaCopies,
      maxBytes: budget.imageVersions,
    }),
    mediaCopies,
    sitemapCopies:
      storage.sitemaps && createCopies('sitemaps', storage.sitemaps, changeLog, settings),
    upstreams: openUpstreams(config.upstreams, env, log, budget.replies),
    services,
    draftRest: createRest(settings, { gate: draftGate }),
    lifecycle,
    purge,
  };
}
