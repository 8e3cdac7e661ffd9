import { type CompiledRule, originOf } from '@/lib/redirects/compile-rules';
import type { Trouble } from '@/lib/redirects/next-hop';
import { resolve } from '@/lib/redirects/resolve';
import { createRuleBook } from '@/lib/redirects/rule-book';
import { createExtensionStripper } from '@/lib/routing/extensions';
import type { Plugin } from '../plugin';

const TROUBLES: Record<Trouble, string> = {
  loop: 'Redirect rules lead back to where they start, so the page is served',
  timeout: 'A redirect pattern ran past its time limit, and was taken as no match',
};

export const redirects: Plugin = {
  name: 'redirects',

  create({ cms, settings, ownRoutes, log }) {
    const { locales } = settings;
    const rulesOf = createRuleBook({ cms, locales, log });
    const strip =
      settings.switches.extensions === false
        ? (path: string) => path
        : createExtensionStripper(settings.STRIP_EXTENSIONS);
    const host = { strip, isFile: ownRoutes.isFile };

    const reported = new WeakSet<CompiledRule>();
    function report(trouble: Trouble, rules: readonly CompiledRule[]): void {
      if (rules.every((rule) => reported.has(rule))) return;
      for (const rule of rules) reported.add(rule);
      const named = rules.map((each) => `${originOf(each)}: ${each.rule.pattern}`);
      log.warn({ rules: named }, TROUBLES[trouble]);
    }

    return async (route) => {
      const { visit, site, locale, query } = route;
      const { index } = await rulesOf(site.name);
      const prefixed = locale !== site.language || (visit.kind === 'document' && !!visit.locale);
      const start = { locale, prefixed, path: route.moved ? visit.path : route.path, query };
      const search = { site, hostName: visit.hostName, locales, indexes: [index], report };
      const result = await resolve(start, search, host);
      switch (result.kind) {
        case 'redirect':
          return { status: result.status, location: result.location };
        case 'transfer':
          return { ...route, ...result.place, moved: false };
        case 'gone':
          return { status: 410, message: 'This page has been removed.' };
        default:
          return route;
      }
    };
  },
};
