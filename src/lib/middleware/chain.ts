import { hasInternalSegment } from '@/lib/routing/internal-path';
import { encodePath } from '@/lib/routing/path';
import { publicPath } from '@/lib/routing/public-url';
import { withQuery } from '@/lib/routing/query';
import type { Runtime } from '@/lib/runtime';
import { configuredSite } from '@/lib/sites/directory';
import { describeStep } from './describe-step';
import type { Plugin, Step } from './plugin';
import { isSwitchedOn } from './plugin-switches';
import { type Answer, isAnswer, type Route, type Visit } from './route';

/** The last route, and the answer if the request is not to reach a page. */
export interface Outcome {
  route: Route;
  answer?: Answer;
}

const NOT_FOUND: Answer = { status: 404, message: 'Not found.' };
const UNAVAILABLE: Answer = {
  status: 503,
  message: 'This site is unavailable at the moment. Please try again shortly.',
  headers: { 'retry-after': '5' },
};

function finalAnswer({ site, locale, path, query, moved }: Route): Answer | undefined {
  if (hasInternalSegment(path)) return NOT_FOUND;
  if (!moved) return undefined;
  return {
    status: 301,
    location: withQuery(encodePath(publicPath(path, locale, site.language)), query),
  };
}

export function createChain(
  plugins: readonly Plugin[],
  runtime: Runtime,
): (visit: Visit) => Promise<Outcome> {
  const { settings, log } = runtime;
  const steps = plugins
    .filter((plugin) => isSwitchedOn(plugin, settings))
    .map((plugin) => ({ plugin, step: plugin.create(runtime) }));
  const site = configuredSite(settings);

  async function attempt(plugin: Plugin, step: Step, route: Route): Promise<Route | Answer> {
    try {
      return await step(route);
    } catch (err) {
      log.error({ err, plugin: plugin.name, path: route.visit.path }, 'A plugin failed');
      // Without the step this may be the wrong answer, which a shared cache should not keep.
      return plugin.essential ? UNAVAILABLE : { ...route, shared: false };
    }
  }

  return async (visit) => {
    let route: Route = {
      visit,
      site,
      locale: visit.locale ?? site.language,
      path: visit.path,
      query: visit.query,
      moved: false,
      variants: [],
      cookies: [],
      shared: true,
    };
    if (hasInternalSegment(visit.path)) return { route, answer: NOT_FOUND };

    for (const { plugin, step } of steps) {
      const result = await attempt(plugin, step, route);
      if (log.isLevelEnabled('debug')) {
        const { hostName, path } = visit;
        log.debug({ hostName, path, plugin: plugin.name }, describeStep(route, result));
      }
      if (isAnswer(result)) return { route, answer: result };
      route = result;
    }
    return { route, answer: finalAnswer(route) };
  };
}
