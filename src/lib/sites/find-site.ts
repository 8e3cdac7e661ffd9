import type { Visit } from '@/lib/middleware/route';
import type { Runtime } from '@/lib/runtime';
import type { Site } from './site';

export const SITE_OVERRIDE = 'sc_site';

export interface FoundSite {
  site: Site | undefined;
  chosenBy: 'host' | 'query' | 'cookie';
}

/** The site of the host name, unless `sc_site` is allowed and names another. */
export async function findSite(
  { query, cookies, hostName }: Visit,
  { sites, settings }: Pick<Runtime, 'sites' | 'settings'>,
): Promise<FoundSite> {
  if (settings.ALLOW_SITE_OVERRIDE) {
    const names = {
      query: new URLSearchParams(query).get(SITE_OVERRIDE),
      cookie: cookies.get(SITE_OVERRIDE),
    };
    for (const chosenBy of ['query', 'cookie'] as const) {
      const site = names[chosenBy] && (await sites.byName(names[chosenBy]));
      if (site) return { site, chosenBy };
    }
  }
  return { site: await sites.byHost(hostName), chosenBy: 'host' };
}
