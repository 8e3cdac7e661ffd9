import { pageVariantsOf } from '@/lib/personalize/page-variants';
import { chooseByAudience } from '@/lib/personalize/rules-provider';
import { toCmsPath } from '@/lib/routing/path';
import { withinTime } from '@/lib/within-time';
import type { Plugin } from '../plugin';
import type { Route } from '../route';

/** Chooses among the variants that the page has. Each choice is a cached page of its own. */
export const personalize: Plugin = {
  name: 'personalize',

  create({ cms, config, settings, ownRoutes, log }) {
    async function personalized(route: Route, path: string): Promise<Route> {
      const address = { site: route.site.name, language: route.locale, path };
      const layout = await cms.layout(address).quick();
      const candidates = layout ? pageVariantsOf(layout) : [];
      if (!candidates.length) return route;
      const variants = chooseByAudience(config.audiences, candidates, route, settings);
      return { ...route, variants, shared: false };
    }

    return async (route) => {
      const path = toCmsPath(route.path);
      if (!path || route.moved || ownRoutes.isPage(route.path)) return route;
      try {
        return await withinTime(settings.PERSONALIZE_TIMEOUT_MS, personalized(route, path));
      } catch (err) {
        log.warn({ err, path }, 'Personalization failed, so the default page is served');
        // The page may vary, so a shared cache must not keep this form of it.
        return { ...route, shared: false };
      }
    };
  },
};
