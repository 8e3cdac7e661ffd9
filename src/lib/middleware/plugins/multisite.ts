import type { Site } from '@/lib/sites/site';
import type { Plugin } from '../plugin';
import type { Route } from '../route';

const OVERRIDE = 'sc_site';

const onSite = (route: Route, site: Site): Route => ({
  ...route,
  site,
  locale: route.visit.locale ?? site.language,
});

/** Picks the site by host name, and with it the language of a URL that names none. */
export const multisite: Plugin = {
  name: 'multisite',
  // Without a site, the visitor would get the default brand on another brand's domain.
  essential: true,

  create({ sites, settings }) {
    const named = async (name: string | null | undefined): Promise<Site | undefined> =>
      name ? sites.byName(name) : undefined;

    async function overridden(route: Route): Promise<Route | undefined> {
      const asked = await named(new URLSearchParams(route.query).get(OVERRIDE));
      const site = asked ?? (await named(route.visit.cookies.get(OVERRIDE)));
      if (!site) return undefined;
      // The cookie keeps the visitor on that site when they follow a link.
      const remembered = asked ? [{ name: OVERRIDE, value: site.name, httpOnly: true }] : [];
      return { ...onSite(route, site), shared: false, cookies: [...route.cookies, ...remembered] };
    }

    return async (route) => {
      const chosen = settings.ALLOW_SITE_OVERRIDE && (await overridden(route));
      if (chosen) return chosen;
      const site = await sites.byHost(route.visit.hostName);
      return site ? onSite(route, site) : { status: 404, message: 'No site has this host name.' };
    };
  },
};
