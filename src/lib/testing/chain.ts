import { Writable } from 'node:stream';
import pino from 'pino';
import { createAnswerCache } from '../cache/answer-cache';
import { createChangeLog } from '../cache/change-log';
import type { Lookup } from '../cache/lookup';
import type { Cms } from '../cms/client';
import type { PageAddress } from '../cms/layout';
import type { CmsRedirect } from '../cms/redirects';
import { createRest } from '../cms/rest';
import { createWaitLimits } from '../cms/wait-limits';
import type { Environment } from '../config/environment';
import type { Languages } from '../config/languages';
import type { Layout } from '../sitecore/layout';
import type { Logger } from '../core/log';
import { createOwnRoutes, type OwnRouteList } from '../urls/own-routes';
import { readVisit } from '../http/read-visit';
import type { Settings } from '../config/settings';
import { createRuleBook } from '../features/redirects/rule-book';
import { createSiteDirectory } from '../features/sites/directory';
import { configure, type HostOptions, type HostSetup } from '../host/options';
import { createChain, type Outcome } from '../middleware/chain';
import type { Plugin, PluginContext } from '../middleware/plugin';

/** What the CMS holds. `layouts` is by path, or by language and path. Any value may be a function, which can count its calls or throw. */
interface CmsData {
  sites?: unknown;
  redirects?: unknown;
  dictionary?: unknown;
  layouts?: Record<string, unknown>;
}

interface RuntimeOptions extends CmsData, Partial<Pick<HostOptions, 'config' | 'providers'>> {
  env?: Environment;
  own?: Partial<OwnRouteList>;
  /** The caches' clock. */
  now?: () => number;
}

type TestRuntime = PluginContext & { logged: object[]; data: CmsData };

interface TestRequest {
  method?: string;
  headers?: Record<string, string>;
  cookies?: Record<string, string>;
}

interface TestHost {
  testSettings: (env?: Environment, flagNames?: readonly string[]) => Settings;
  /** What a plugin is handed, with plain data for a CMS. */
  testRuntime: (options?: RuntimeOptions) => TestRuntime;
  /** Gives `visit(url, request)`, which runs the plugins and gives their outcome. */
  testChain: (
    runtime: PluginContext,
    plugins?: readonly Plugin[],
  ) => (url: string, request?: TestRequest) => Promise<Outcome>;
}

/**
 * The languages of every test host: `en`, which is the default, `da-DK` and `fr-CA`.
 *
 * @example
 * const homePaths = LANGUAGES.locales.map((locale) => `/${locale}`);
 */
export const LANGUAGES: Languages = { locales: ['en', 'da-DK', 'fr-CA'], defaultLanguage: 'en' };
const BASE_ENV = { SITECORE_API_HOST: 'http://127.0.0.1:1', SITECORE_SITE_NAME: 'main' };

/**
 * Makes a logger that collects its warnings and errors in `logged`.
 *
 * @example
 * const { log, logged } = testLog();
 * log.warn('Slow');
 * expect(logged).toMatchObject([{ msg: 'Slow' }]);
 */
export function testLog(): { log: Logger; logged: object[] } {
  const logged: object[] = [];
  const sink = new Writable({
    write(line, _, done) {
      logged.push(JSON.parse(String(line)) as object);
      done();
    },
  });
  return { log: pino({ level: 'warn' }, sink), logged };
}

/**
 * Makes a layout for a test, with the renderings in the placeholder `main`. `route` overrides parts
 * of its route.
 *
 * @example
 * const runtime = testRuntime({ layouts: { '/about': layoutOf([{ componentName: 'Promo' }]) } });
 */
export const layoutOf = (renderings: unknown, route: object = {}): Layout =>
  ({
    sitecore: {
      context: {},
      route: { name: 'page', itemId: 'item', placeholders: { main: renderings }, ...route },
    },
  }) as unknown as Layout;

/**
 * Makes a redirect rule as the CMS sends it, for a test. It is a 301 unless `more` says otherwise.
 *
 * @example
 * const runtime = testRuntime({ redirects: [cmsRule('/old', '/new')] });
 */
export const cmsRule = (
  pattern: string,
  target: string,
  more: Partial<CmsRedirect> = {},
): CmsRedirect => ({
  pattern,
  target,
  redirectType: 'REDIRECT_301',
  isQueryStringPreserved: false,
  locale: '',
  ...more,
});

function makeRuntime(site: HostSetup, options: RuntimeOptions): TestRuntime {
  const { env, config = {}, providers = site.providers, own, now, ...data } = options;
  const configured = configure({ ...site, config, providers }, { ...BASE_ENV, ...env }, LANGUAGES);
  const { settings } = configured;
  const { log, logged } = testLog();
  const answers = createAnswerCache({ log, changeLog: createChangeLog(now) });
  const lookup = (key: string, ttlSeconds: number, read: () => unknown): Lookup<unknown> =>
    answers.lookup({
      key,
      ttlSeconds,
      fetch: () =>
        Promise.resolve(read()).then((value) =>
          typeof value === 'function' ? (value as () => unknown)() : value,
        ),
      tagsOf: () => [],
    });
  const cms: Cms = {
    sites: () => lookup('sites', settings.CMS_CACHE_TTL, () => data.sites ?? []),
    redirects: () => lookup('redirects', settings.CMS_CACHE_TTL, () => data.redirects ?? []),
    dictionary: () => lookup('dictionary', settings.CMS_CACHE_TTL, () => data.dictionary ?? {}),
    layout: ({ path, language }: PageAddress) =>
      lookup(
        language + path,
        settings.PAGE_TTL,
        () => data.layouts?.[language + path] ?? data.layouts?.[path] ?? null,
      ),
    translations: ({ path, language }: PageAddress) =>
      lookup(`translations ${path}`, settings.PAGE_TTL, async () => {
        const layout = await cms.layout({ site: '', path, language }).quick();
        return layout?.kin?.translations ?? [];
      }),
  } as unknown as Cms;
  const [rest, waitLimits] = [createRest(settings), createWaitLimits(settings.CMS_TIMEOUT_MS)];
  const context = {
    ...configured,
    log,
    cms,
    drafts: cms,
    answers,
    sites: createSiteDirectory({ cms, settings, log }),
    rules: createRuleBook({ cms, settings, log }),
    ownRoutes: createOwnRoutes({ pages: [], files: [], ...own }),
    isCached: () => false,
    services: (site.services ?? []).map((each) =>
      each.create({ ...configured, log, answers, rest, waitLimits }),
    ),
  };
  return { ...context, logged, data };
}

/**
 * Makes test helpers that use a site's plugins, settings and providers. They need no Next and no
 * CMS.
 *
 * @example
 * const { testChain, testRuntime } = createTestHost(host);
 * const visit = testChain(testRuntime({ redirects: [cmsRule('/old', '/new')] }));
 * expect((await visit('/old')).answer).toEqual({ status: 301, location: '/new' });
 */
export function createTestHost({ options: site }: { options: HostSetup }): TestHost {
  return {
    testSettings(env, flagNames = []) {
      const config = { flags: flagNames.map((name) => ({ name, paths: ['/*'] })) };
      return configure({ ...site, config }, { ...BASE_ENV, ...env }, LANGUAGES).settings;
    },
    testRuntime: (options = {}) => makeRuntime(site, options),
    testChain(runtime, plugins = site.plugins) {
      const chain = createChain(plugins, runtime);
      return (target, { headers, cookies = {}, method = 'GET' } = {}) => {
        const url = new URL(target, 'http://main.test');
        const request = {
          method,
          url,
          headers: new Headers({ host: url.host, ...headers }),
          cookies: new Map(Object.entries(cookies)),
        };
        return chain(readVisit(request, runtime));
      };
    },
  };
}
