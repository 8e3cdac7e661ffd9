import { readConfigFacts } from '../config/config-facts';
import { serverTiming } from '../http/http-headers';
import { buildIdOf, type IncomingRequest, readVisit } from '../http/read-visit';
import { INTERNAL_API } from '../sitecore/internal-path';
import type { Refusal, Visit } from '../sitecore/route';
import { withBasePath } from '../urls/url-style';
import type { Runtime } from '../host/runtime';
import { createChain, type StepReport } from '../middleware/chain';
import type { Plugin } from '../middleware/plugin';
import { prefixedFiles } from './asset-prefix';
import { type Decision, decisionOf, type Pass, refuse } from './decision';
import { hasMalformedSource, withSourceJudged } from './image-destination';
import { readBuildId } from './internals/build-output';
import { bodyLimitAt } from './internals/request-body';
import { withSiteRewrites } from './site-rewrites';

/** The URL is without the `basePath`. Each plugin's report is added to `reports`. */
export type Decide = (request: IncomingRequest, reports?: StepReport[]) => Promise<Decision>;

const HEALTH_CHECK = /^\/(healthz|readyz)$/;

const rewrite = (url: string): Pass => ({ url: withBasePath(url), headers: {} });

/** For the few requests that the chain is not asked about. */
function decideByUrl(
  url: IncomingRequest['url'],
  buildId: string | undefined,
  { services, settings }: Runtime,
): Decision | undefined {
  const { pathname } = url;
  // These come here only for their CORS headers.
  if (pathname.startsWith('/_next/static/')) return { headers: {} };
  // A rewrite in next.config.js would add 7 kB to the browser's router.
  if (HEALTH_CHECK.test(pathname)) return rewrite(`/api${pathname}`);
  // The route refuses this too, but a platform's cache would answer before it.
  if (settings.platform && pathname.startsWith(`/api/${INTERNAL_API}/`))
    return refuse({ status: 404, message: 'There is no such route.' });
  const ofService = services.map((each) => each.rewrite?.(url)).find(Boolean);
  if (ofService) return rewrite(ofService);
  // The router then loads the page afresh, and so never feeds new data to old code.
  return buildId && (buildIdOf(pathname) ?? buildId) !== buildId
    ? refuse({ status: 404, message: 'This data belongs to another build.' })
    : undefined;
}

/** Refuses what has passed the chain, but Next would fail on or cut short. */
function faultOf(visit: Visit): Refusal | undefined {
  const length = visit.headers.get('content-length');
  const limit = length ? bodyLimitAt(visit.path) : Infinity;
  if (Number(length) > limit)
    return { status: 413, message: `The body is over the limit of ${limit} bytes.` };
  return visit.isAsset && hasMalformedSource(visit)
    ? { status: 400, message: "The image's path holds a malformed % escape." }
    : undefined;
}

/** Makes the one function that turns a request into an answer or a destination, by running the plugin chain. */
export function createDecide(plugins: readonly Plugin[], runtime: Runtime): Decide {
  const { rewrites, assetPrefix } = readConfigFacts();
  const chain = createChain(withSiteRewrites(plugins, rewrites), runtime);
  const buildFileAt = prefixedFiles(assetPrefix);
  const buildId = readBuildId();

  return async (request, reports = runtime.settings.SERVER_TIMING ? [] : undefined) => {
    const buildFile = buildFileAt(request.url);
    if (buildFile) return rewrite(buildFile);
    const early = decideByUrl(request.url, buildId, runtime);
    if (early) return early;

    let visit: Visit;
    try {
      visit = readVisit(request, runtime);
    } catch {
      return refuse({ status: 400, message: 'The path holds a malformed % escape.' });
    }
    let outcome = await chain(visit, reports && ((report) => reports.push(report)));
    outcome.answer ??= faultOf(visit);
    if (visit.isAsset) outcome = await withSourceJudged(outcome, chain);
    const decision = await decisionOf(outcome, runtime);
    const timings = reports?.map(({ plugin: name, ms }) => ({ name, ms }));
    if (timings?.length) decision.headers['server-timing'] = serverTiming(timings);
    return decision;
  };
}
