import { SingleBar } from 'cli-progress';
import pMap from 'p-map';
import type { Lookup } from '../src/lib/cache/lookup';
import { encodePath } from '../src/lib/urls/path';
import { publicHostName } from '../src/lib/sitecore/site';
import { pageUrl } from '../src/lib/urls/site-urls';
import { withBasePath, withoutBasePath } from '../src/lib/urls/url-style';
import { basicAuthorization } from '../src/lib/features/access/basic-auth';
import { guardsOf } from '../src/lib/features/access/guarded-pages';
import { type PublishedPage, publishedPages } from '../src/lib/features/sites/published-pages';
import type { Runtime } from '../src/lib/host/runtime';
import { outgoing } from '../src/lib/http/outgoing';
import { asLines, counted, type Report } from './report';
import { openSession, type Session, siteNamed } from './session';

interface Options {
  site?: string;
  url?: string;
  json?: boolean;
}

type Warm = (target: PublishedPage) => Promise<unknown>;

/** Few enough to leave the host's CMS calls to its visitors. */
const AT_ONCE = 4;
const TIMEOUT_MS = 30_000;

function throughHost(origin: string, { settings, sites }: Runtime): Warm {
  const password = settings.switches.access && settings.ACCESS_BASIC_AUTH;
  const authorization = password ? basicAuthorization(password) : undefined;
  return async ({ site, language, path }) => {
    const domain = site.domains?.[language];
    const host = domain
      ? new URL(domain.origin).hostname
      : (publicHostName(site) ?? site.hostName.split(/[|,;]/)[0]?.trim().replaceAll('*', 'www'));
    if (!domain && (await sites.byHost(host ?? '', site.folder))?.name !== site.name) {
      throw new Error('no host name leads to this site');
    }
    const url = pageUrl({ language: '', folder: site.folder }, language, encodePath(path));
    await outgoing.get(origin + withBasePath(url), {
      // As a bot, it takes part in no experiment.
      headers: { host: host || undefined, authorization, 'user-agent': 'masthead-warm-bot' },
      timeout: TIMEOUT_MS,
      maxRedirects: 0,
      validateStatus: (status) => status < 400,
    });
  };
}

function intoStorage({ cms, config, settings }: Runtime): Warm {
  if (!settings.CACHE_DISK_MB && !settings.REDIS_URL) {
    throw new Error(`No host answers on port ${settings.PORT}, and there is no storage to fill.`);
  }
  async function fresh<T>(lookup: Lookup<T>): Promise<T> {
    const { value, isStale } = await lookup.fresh();
    if (isStale) throw new Error('the CMS did not answer');
    return value;
  }
  return ({ site, language, path }) =>
    Promise.all([
      fresh(cms.layout({ site: site.name, language, path: decodeURIComponent(path) })),
      fresh(cms.dictionary(site.name, language)),
      fresh(cms.redirects(site.name)),
      guardsOf({ cms, config, settings }, site, fresh),
    ]);
}

async function findHost(url: string | undefined, port: number): Promise<string | undefined> {
  const origin = url ? withoutBasePath(url.replace(/\/+$/, '')) : `http://127.0.0.1:${port}`;
  const probe = outgoing.get(origin + withBasePath('/healthz'), { timeout: 5000 });
  if (await probe.then(Boolean, () => false)) return origin;
  if (url) throw new Error(`No Masthead host answers at ${origin}/healthz.`);
  return undefined;
}

/** Asks a running host for each page. With none running, it stores the answers for the next start. */
export async function warmCommand({ runtime }: Session, options: Options): Promise<Report> {
  const host = await findHost(options.url, runtime.settings.PORT);
  if (host) return warmAll(runtime, host, options);
  // A running host's storage is its own, so it is opened only now.
  const session = await openSession({ usesStorage: true });
  return warmAll(session.runtime, undefined, options).finally(() => session.close());
}

async function warmAll(
  runtime: Runtime,
  host: string | undefined,
  options: Options,
): Promise<Report> {
  const sites = options.site ? [await siteNamed(runtime, options.site)] : await runtime.sites.all();
  const warm = host ? throughHost(host, runtime) : intoStorage(runtime);
  const targets = await publishedPages(sites, runtime);

  const bar = new SingleBar({ format: '{bar} {value}/{total} pages', noTTYOutput: !options.json });
  const failures: { site: string; language: string; path: string; reason: string }[] = [];
  if (!options.json) bar.start(targets.length, 0);
  async function warmOne(target: PublishedPage): Promise<void> {
    await warm(target).catch(({ message: reason }: Error) =>
      failures.push({ ...target, site: target.site.name, reason }),
    );
    if (!options.json) bar.increment();
  }
  await pMap(targets, warmOne, { concurrency: AT_ONCE });
  bar.stop();

  const warmed = targets.length - failures.length;
  return {
    data: { host: host ?? null, warmed, failures },
    text: asLines([
      ...failures.map(
        ({ site, language, path, reason }) => `${site} ${language} ${path}: ${reason}`,
      ),
      `Warmed ${warmed} of ${counted(targets.length, 'page')} ${host ? `at ${host}` : 'in storage, as no host is running'}.`,
    ]),
    hasFindings: failures.length > 0,
  };
}
