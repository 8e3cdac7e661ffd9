import type { Cms } from '@/lib/cms/client';
import type { CmsSite } from '@/lib/cms/sites';
import type { Settings } from '@/lib/config/settings';
import type { Logger } from '@/lib/log';
import { memoizeWeakly } from '@/lib/util/memoize-weakly';
import { findLocale } from '@/lib/routing/public-url';
import { createHostMatcher } from './host-matcher';
import type { Site } from './site';

export interface SiteDirectory {
  /** The site that claims the host name, else the one that `SITECORE_SITE_NAME` names. */
  byHost(hostName: string): Promise<Site | undefined>;
  byName(name: string): Promise<Site | undefined>;
  all(): Promise<Site[]>;
}

interface Dependencies {
  cms: Pick<Cms, 'sites'>;
  settings: Settings;
  log: Logger;
}

/** Sitecore lists its own stock site too, which claims every host name. */
export const STOCK_SITE = 'website';

/** The site of the settings alone. Its name is empty when none is set. */
export const configuredSite = (settings: Settings): Site => ({
  name: settings.SITECORE_SITE_NAME ?? '',
  language: settings.defaultLanguage,
  hostName: '',
});

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export function createSiteDirectory({ cms, settings, log }: Dependencies): SiteDirectory {
  const configured = configuredSite(settings);

  // The list is read again every minute, and would repeat its faults each time.
  const warned = new Set<string>();
  function warnOnce(message: string): void {
    if (!warned.has(message)) log.warn(message);
    warned.add(message);
  }

  function toSite({ name, hostname, language }: CmsSite): Site {
    const locale = findLocale(settings.locales, language ?? '');
    if (language && !locale) {
      warnOnce(`The language ${language} of the site ${name} is not in LOCALES; using the default`);
    }
    return { name, hostName: hostname ?? '', language: locale ?? settings.defaultLanguage };
  }

  const indexOf = memoizeWeakly((listed: readonly CmsSite[]) => {
    const sites = listed
      .filter(({ name }) => name !== STOCK_SITE || sameName(name, configured.name))
      .map(toSite);
    const listedAsDefault = sites.find(({ name }) => sameName(name, configured.name));
    if (configured.name && sites.length && !listedAsDefault) {
      warnOnce(
        `SITECORE_SITE_NAME is not among the CMS's sites: ${sites.map(({ name }) => name).join(', ')}`,
      );
    }
    const fallback = listedAsDefault ?? (configured.name ? configured : undefined);
    // As the first of equals, the default site also wins over another site that claims `*`.
    const matchHost = createHostMatcher(
      fallback ? [{ ...fallback, hostName: '*' }, ...sites] : sites,
    );
    const all = fallback && !listedAsDefault ? [...sites, fallback] : sites;
    const byName = (wanted: string): Site | undefined =>
      all.find(({ name }) => sameName(name, wanted));
    const byHost = (hostName: string): Site | undefined => {
      const site = matchHost(hostName);
      return site?.name === fallback?.name ? fallback : site;
    };
    return { byHost, byName, all };
  });

  const singleSite = settings.switches.multisite === false ? [] : undefined;
  const index = async (): Promise<ReturnType<typeof indexOf>> =>
    indexOf(singleSite ?? (await cms.sites().quick()));

  return {
    byHost: async (hostName) => (await index()).byHost(hostName),
    byName: async (name) => (await index()).byName(name),
    all: async () => (await index()).all,
  };
}
