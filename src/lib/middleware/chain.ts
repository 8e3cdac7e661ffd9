import { describeError } from '../core/describe-error';
import { inSpan } from '../core/tracing';
import { isSwitchedOn } from '../project/plugin-switches';
import { hasInternalSegment } from '../sitecore/internal-path';
import { isFilePath } from '../urls/file-paths';
import { encodePath } from '../urls/path';
import { type Answer, isAnswer, type Route, type Visit } from '../sitecore/route';
import { createJunkTest, NO_PAGE } from '../http/services';
import { otherDomain, pageUrl, withFolder } from '../urls/site-urls';
import { withQuery } from '../urls/url';
import { configuredSite } from '../features/sites/site-list';
import { describeStep } from './describe-step';
import { isNavigation, type MissingStatus } from './error-page';
import { lacksPage } from './lacks-page';
import type { Plugin, PluginContext } from './plugin';
import { withGuards } from './with-guards';

/** The last route, and the answer if the request is not to reach a page. */
export interface Outcome {
  route: Route;
  answer?: Answer;
  /** The visitor is to get the site's error page with this status, in place of the answer's text. */
  errorPage?: MissingStatus;
}

export interface StepReport {
  plugin: string;
  /** The route that the step was given. */
  route: Route;
  did: string;
  notes: string[];
  ms: number;
}

type Chain = (visit: Visit, observe?: (report: StepReport) => void) => Promise<Outcome>;

const NOT_FOUND: Answer = { status: 404, message: 'Not found.' };
const UNAVAILABLE: Answer = {
  status: 503,
  message: 'This site is unavailable at the moment. Please try again shortly.',
  headers: { 'retry-after': '5' },
};

function finalAnswer(route: Route, isJunk: (path: string) => boolean): Answer | undefined {
  const { visit, site, moved } = route;
  if (hasInternalSegment(route.path) || isJunk(route.path)) return NOT_FOUND;
  // A server transfer must not show in the URL.
  const { locale = site.language, path, query } = moved ? route : visit;
  if (!moved && !visit.isMisspelled && !otherDomain(site, locale)) return undefined;
  // `pageUrl` gives a file no folder, but a site's sitemap is in it.
  const own = isFilePath(path) ? withFolder(visit, path) : path;
  const location = withQuery(pageUrl(site, locale, encodePath(own)), query);
  return { status: moved ? 301 : 308, location };
}

export function createChain(plugins: readonly Plugin[], context: PluginContext): Chain {
  const { settings, log } = context;
  const switchedOn = plugins.filter((plugin) => isSwitchedOn(plugin, settings));
  const steps = withGuards(switchedOn, context).map((plugin) => ({
    plugin,
    spanName: `plugin ${plugin.name}`,
    step: plugin.create(context),
  }));
  const site = configuredSite(settings);
  const isJunk = createJunkTest(context);

  function afterFailure(err: Error, plugin: Plugin, route: Route, notes: string[]): Route | Answer {
    const where = { plugin: plugin.name, site: route.site.name, path: route.visit.path };
    log.error({ err, source: 'plugin', ...where }, 'A plugin failed');
    notes.push(`failed: ${describeError(err)}`);
    // Without the step this may be the wrong answer, which a shared cache should not keep.
    return plugin.essential ? UNAVAILABLE : { ...route, shared: false };
  }

  function logStep({ plugin, route, did, notes }: StepReport): void {
    const { hostName, path } = route.visit;
    log.debug({ hostName, path, plugin, notes }, did);
  }

  return async (visit, listener) => {
    const observe = log.isLevelEnabled('debug')
      ? (report: StepReport) => (listener?.(report), logStep(report))
      : listener;
    let route: Route = {
      visit,
      site,
      locale: visit.locale ?? site.language,
      path: visit.path,
      query: visit.query,
      moved: false,
      variants: [],
      traits: [],
      isPreview: false,
      cookies: [],
      shared: true,
    };
    if (hasInternalSegment(visit.path)) return { route, answer: NOT_FOUND };

    let gone: Answer | undefined;
    for (const { plugin, spanName, step } of steps) {
      // A plugin may guard the page at either end of a rewrite.
      if (visit.isAsset && route.visit.isAsset && !plugin.coversAssets) continue;
      const notes: string[] = [];
      const startedAt = observe ? performance.now() : 0;
      let result: Route | Answer;
      try {
        const note = observe && ((reason: string) => notes.push(reason));
        result = await inSpan(spanName, () => step(route, note));
      } catch (error) {
        result = afterFailure(error as Error, plugin, route, notes);
      }
      observe?.({
        plugin: plugin.name,
        route,
        did: describeStep(route, result),
        notes,
        ms: performance.now() - startedAt,
      });
      if (!isAnswer(result)) route = result;
      else if (plugin.name === 'redirects' && result.status === 410 && isNavigation(visit)) {
        // The error page has the site's menus, so the guards that follow must agree to it.
        gone = result;
        route = { ...route, path: NO_PAGE, moved: false };
      } else return { route, answer: gone ?? result };
    }
    if (gone) return { route, answer: gone, errorPage: 410 };
    const answer = route.visit.isAsset ? undefined : finalAnswer(route, isJunk);
    // A 404 would make a search engine drop a URL that has a redirect.
    if (route.mayHaveMoved && (answer ? answer === NOT_FOUND : await lacksPage(route, context)))
      return { route, answer: UNAVAILABLE };
    return answer === NOT_FOUND && isNavigation(visit)
      ? { route, answer, errorPage: 404 }
      : { route, answer };
  };
}
