import type { Cms } from '../../cms/client';
import type { CmsSite } from '../../cms/sites';
import type { Logger } from '../../core/log';
import { memoizeWeakly } from '../../core/memoize-weakly';
import type { Visit } from '../../sitecore/route';
import type { Settings } from '../../config/settings';
import type { Site } from '../../sitecore/site';
import { isInFolder, isNeighbours } from '../../urls/site-urls';
import { splitLocale } from '../../urls/url';
import { toSitePath } from '../../urls/url-style';
import { previewedSite, SITE_OVERRIDE } from './preview-cookies';
import { listSites, sameName, type SiteList } from './site-list';

export interface SiteDirectory {
  /** The site that claims the host name and the path's folder, else the one that `SITECORE_SITE_NAME` names. */
  byHost(hostName: string, path?: string): Promise<Site | undefined>;
  /** The sites in the folders of a host name, and then the one at its root. */
  onHost(hostName: string): Promise<Site[]>;
  byName(name: string): Promise<Site | undefined>;
  all(): Promise<Site[]>;
}

interface Dependencies {
  cms: Pick<Cms, 'sites'>;
  settings: Settings;
  log: Logger;
}

export function createSiteDirectory({ cms, settings, log }: Dependencies): SiteDirectory {
  // The list is fetched again after `CMS_CACHE_TTL`, which would repeat each warning.
  const warned = new Set<string>();
  function warnOnce(message: string): void {
    if (!warned.has(message)) log.warn(message);
    warned.add(message);
  }

  const listOf = memoizeWeakly((rows: readonly CmsSite[]) => listSites(rows, settings, warnOnce));
  const noSites: CmsSite[] = [];
  const list = async (): Promise<SiteList> =>
    listOf(settings.switches.multisite === false ? noSites : await cms.sites().quick());
  const isDefault = ({ name }: Site): boolean => sameName(name, settings.SITECORE_SITE_NAME ?? '');

  return {
    async byHost(hostName, path = '/') {
      const sites = (await list()).onHost(hostName);
      return sites.find(({ folder }) => isInFolder(path, folder)) ?? sites.find(isDefault);
    },
    onHost: async (hostName) => (await list()).onHost(hostName),
    byName: async (wanted) => (await list()).all.find(({ name }) => sameName(name, wanted)),
    all: async () => (await list()).all,
  };
}

export interface FoundSite {
  site: Site | undefined;
  chosenBy: 'host' | 'query' | 'cookie' | 'preview';
}

interface Finder {
  sites: SiteDirectory;
  settings: Settings;
}

/** The site of the host name and folder, unless `sc_site` is allowed or signed, and names another. */
export async function findSite(visit: Visit, { sites, settings }: Finder): Promise<FoundSite> {
  // XM Cloud's editing host has one host name for all sites.
  const isAllowed = settings.ALLOW_SITE_OVERRIDE || settings.SITECORE;
  const names = {
    query: isAllowed && new URLSearchParams(visit.query).get(SITE_OVERRIDE),
    preview: previewedSite(visit, settings),
    cookie: isAllowed && visit.cookies.get(SITE_OVERRIDE),
  };
  for (const chosenBy of ['query', 'preview', 'cookie'] as const) {
    const site = names[chosenBy] && (await sites.byName(names[chosenBy]));
    if (!site || isNeighbours(site, visit.path)) continue;
    // On one of its own domains, it has that domain's language.
    const here = site.domains && (await sites.onHost(visit.hostName));
    return { site: here?.find(({ name }) => name === site.name) ?? site, chosenBy };
  }
  return { site: await sites.byHost(visit.hostName, visit.path), chosenBy: 'host' };
}

/** The path of the page that has called an API route. All sites on a host name share those routes. */
export function callerPath({ headers }: Visit, { locales }: Settings): string {
  const referrer = headers.get('referer') ?? '';
  if (!URL.canParse(referrer)) return '/';
  return splitLocale(toSitePath(new URL(referrer).pathname), locales).path;
}

/** The site of the page that has called an API route. */
export const findCallerSite = async (visit: Visit, finder: Finder): Promise<Site | undefined> =>
  (await findSite({ ...visit, path: callerPath(visit, finder.settings) }, finder)).site;
