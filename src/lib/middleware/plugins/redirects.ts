import { describeError } from '../../core/describe-error';
import type { Logger } from '../../core/log';
import type { Answer, Route } from '../../sitecore/route';
import { type CompiledRule, describeRule } from '../../features/redirects/compile-rules';
import type { Search, Trouble } from '../../features/redirects/next-hop';
import { hostOf, placeOf } from '../../features/redirects/redirect-host';
import { type Resolution, resolve } from '../../features/redirects/resolve';
import type { RuleSet } from '../../features/redirects/rule-book';
import type { Note, Plugin } from '../plugin';

const TROUBLES: Record<Trouble, string> = {
  loop: 'Redirect rules lead back to where they start, so the page is served',
  undecided: 'A redirect pattern takes too many steps on some URLs, which get a 503',
};

const UNDECIDED: Answer = {
  status: 503,
  message: 'It cannot be told whether this page has moved.',
};

/** Logs a rule's trouble once each time the rules load, and not on each request. */
function reportOnce(log: Logger): Search['report'] {
  const reported = { loop: new WeakSet<CompiledRule>(), undecided: new WeakSet<CompiledRule>() };
  return (trouble, rules) => {
    if (rules.every((rule) => reported[trouble].has(rule))) return;
    for (const rule of rules) reported[trouble].add(rule);
    log.warn({ rules: rules.map(describeRule) }, TROUBLES[trouble]);
  };
}

function outcomeOf(resolution: Resolution, route: Route): Route | Answer {
  switch (resolution.kind) {
    case 'redirect':
      return { status: resolution.status, location: resolution.location };
    case 'transfer': {
      const { locale, path, query } = resolution.place;
      return { ...route, locale, path, query, moved: false };
    }
    case 'gone':
      return { status: 410, message: 'This page has been removed.' };
    case 'undecided':
      return UNDECIDED;
    default:
      return route;
  }
}

/**
 * The plugin that applies the redirect rules from the CMS and from `REDIRECTS_FILE`.
 *
 * @example
 * const plugins = [multisite, extensions, redirects];
 */
export const redirects: Plugin = {
  name: 'redirects',

  create(context) {
    const { rules, settings, log } = context;
    const { ofFile } = rules;
    const host = hostOf(context);
    const report = reportOnce(log);

    function apply(route: Route, sets: RuleSet[], note?: Note): Route | Answer {
      const { site, visit } = route;
      const indexes = sets.map(({ index }) => index);
      const search = { site, hostName: visit.hostName, locales: settings.locales, indexes, report };
      const resolution = resolve(placeOf(route), search, host);
      for (const rule of resolution.rules) note?.(`matched ${describeRule(rule)}`);
      if (resolution.kind === 'loop') note?.('these rules loop, so the page is served');
      return outcomeOf(resolution, route);
    }

    async function withoutCms(err: Error, route: Route, note?: Note): Promise<Route | Answer> {
      const where = { plugin: 'redirects', site: route.site.name, path: route.path };
      log.error({ err, source: 'plugin', ...where }, "The CMS's redirect rules cannot be had");
      note?.(`the CMS's rules cannot be had: ${describeError(err)}`);
      const outcome = apply(route, [await ofFile], note);
      // One of the CMS's rules might have matched, so a shared cache must not keep this outcome.
      return { ...outcome, shared: false, ...(outcome === route && { mayHaveMoved: true }) };
    }

    return (route, note) =>
      rules.ofSite(route.site.name).then(
        async (fromCms) => apply(route, [fromCms, await ofFile], note),
        (error: Error) => withoutCms(error, route, note),
      );
  },
};
