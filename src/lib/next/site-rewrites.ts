import type { SiteRewrite, SiteRewrites } from '../config/config-facts';
import type { Plugin, PluginContext, Step } from '../middleware/plugin';
import { askedPlace, rewriteAway, rewriteHere } from '../middleware/rewrite';
import { type Answer, isAnswer, type Route } from '../sitecore/route';
import { encodePath } from '../urls/path';
import { withFolder } from '../urls/site-urls';
import { withLocale } from '../urls/url';
import type * as Rules from './internals/rewrite-rules';

type Rule = (route: Route) => Route | Promise<Route | Answer>;

function toRule(rewrite: SiteRewrite, context: PluginContext): Rule {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and few sites have rewrites
  const { compileRewrite, HERE } = require('./internals/rewrite-rules') as typeof Rules;
  const { locale, has = [], missing = [] } = rewrite;
  const targetOf = compileRewrite(rewrite);
  const inUrl = ({ type }: { type: string }): boolean => type === 'query' || type === 'host';
  const isForAll = [...has, ...missing].every(inUrl);
  // Where the rule would apply to some visitor, whatever their headers and cookies.
  const mayApply = compileRewrite({
    source: rewrite.source,
    destination: '/',
    has: has.filter(inUrl),
    missing: missing.filter(inUrl),
  });

  return (given) => {
    const { visit, rewrittenFrom } = given;
    const { path: own, query } = askedPlace(given);
    const path = visit.isAsset ? own : withFolder(visit, own);
    const slash = visit.hasTrailingSlash && !rewrittenFrom && path !== '/' ? '/' : '';
    const asked = encodePath(locale === false ? withLocale(given.locale, path) : path) + slash;
    const route =
      !isForAll && mayApply(asked, query, visit.headers) ? { ...given, shared: false } : given;
    const target = targetOf(asked, query, visit.headers);
    if (!target) return route;
    return target.origin === HERE
      ? rewriteHere(route, target, context, locale === false ? undefined : route.locale)
      : rewriteAway(route, target);
  };
}

/** As in Next, every rule of `beforeFiles` has its turn, and then the first of `afterFiles` that matches. */
function createStep(
  { beforeFiles, afterFiles, fixedPaths }: SiteRewrites,
  context: PluginContext,
): Step {
  const rulesOf = (list: SiteRewrite[]): Rule[] => list.map((each) => toRule(each, context));
  const [before, after] = [rulesOf(beforeFiles), rulesOf(afterFiles)];

  return async (route) => {
    if (route.outside || route.path.startsWith('/_next/')) return route;
    for (const rule of before) {
      const outcome = await rule(route);
      if (isAnswer(outcome) || outcome.outside) return outcome;
      route = outcome;
    }
    const { path } = askedPlace(route);
    if (context.ownRoutes.isFile(path) || fixedPaths.includes(path)) return route;
    for (const rule of after) {
      const outcome = await rule(route);
      // A rewrite makes a new `visit`.
      if (isAnswer(outcome) || outcome.visit !== route.visit) return outcome;
      route = outcome;
    }
    return route;
  };
}

/** Adds the rewrites of next.config.js to the chain, ahead of the plugins that need the final path. */
export function withSiteRewrites(
  plugins: readonly Plugin[],
  rewrites?: SiteRewrites,
): readonly Plugin[] {
  if (!rewrites) return plugins;
  const at = plugins.findLastIndex(({ name }) => name !== 'access' && name !== 'personalize') + 1;
  return plugins.toSpliced(at, 0, {
    name: 'next-rewrites',
    essential: true,
    coversAssets: true,
    create: (context) => createStep(rewrites, context),
  });
}
