import type { CmsSite } from '../../cms/sites';
import type { Settings } from '../../config/settings';
import { whyNoFolder } from '../../config/site-settings';
import { inLanguage, type Site } from '../../sitecore/site';
import { tidyPath } from '../../urls/path';
import { findLocale } from '../../urls/url';
import { toSitePath } from '../../urls/url-style';
import { domainsOf, localeDomains } from './domains';
import { createPlaces, withNeighbours } from './places';

/** Sitecore lists its own stock site too, which claims every host name. */
export const STOCK_SITE = 'website';

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The site that the settings define, without the CMS. Its name is empty when none is set. */
export const configuredSite = (settings: Settings): Site => ({
  name: settings.SITECORE_SITE_NAME ?? '',
  language: settings.defaultLanguage,
  hostName: '',
});

type Warn = (message: string) => void;

function folderOf({ name, virtualFolder }: CmsSite, settings: Settings, warn: Warn): Partial<Site> {
  if (settings.switches.multisite === false) return {};
  const given = settings.SITE_FOLDERS?.find(([site]) => sameName(site, name))?.[1];
  // A host with a `basePath` has that part of the folder already.
  const folder = toSitePath(tidyPath(given ?? virtualFolder ?? '')).toLowerCase();
  if (folder === '/') return {};
  const fault = whyNoFolder(folder, settings);
  if (fault) warn(`The virtual folder of the site ${name} is ignored, since ${fault}`);
  return fault ? {} : { folder };
}

export function toSite(row: CmsSite, settings: Settings, warn: Warn = () => undefined): Site {
  const { name, hostname, language, targetHostName } = row;
  const locale = findLocale(settings.locales, language ?? '');
  if (language && !locale)
    warn(`The language ${language} of the site ${name} is not in LOCALES; using the default`);
  return {
    name,
    hostName: hostname ?? '',
    targetHostName,
    language: locale ?? settings.defaultLanguage,
    ...folderOf(row, settings, warn),
  };
}

export interface SiteList {
  all: Site[];
  /** The deepest folder first, and each site in the language of that host name. */
  onHost: (hostName: string) => Site[];
}

/** Joins the CMS's sites with what the settings say of them. */
export function listSites(listed: readonly CmsSite[], settings: Settings, warn: Warn): SiteList {
  const { name: defaultName } = configuredSite(settings);
  const isDefault = ({ name }: { name: string }): boolean => sameName(name, defaultName);
  const rows = listed.filter((row) => row.name !== STOCK_SITE || isDefault(row));
  if (defaultName && !rows.some(isDefault)) {
    const names = rows.map(({ name }) => name).join(', ');
    if (names) warn(`SITECORE_SITE_NAME is not among the CMS's sites: ${names}`);
    rows.push({ name: defaultName, hostname: null, language: null });
  }
  const sites = withNeighbours(rows.map((row) => toSite(row, settings, warn)));
  const placesOf = (all: Site[]): SiteList['onHost'] => createPlaces(all, all.find(isDefault));

  // XM Cloud's editing host has one host name for all languages.
  const isOff = settings.SITECORE || settings.switches.multisite === false;
  const domains = isOff ? [] : localeDomains(settings);
  const places = placesOf(sites);
  if (!domains.length) return { all: sites, onHost: places };

  // Sitecore has one definition for each host name and language, and they start at the same item.
  const contentOf = ({ name, folder }: Site): string =>
    `${rows.find((row) => row.name === name)?.startPath ?? name} ${folder}`;
  const all = sites.map((site) => {
    const own = domains.filter(({ hostName }) =>
      places(hostName).some((each) => contentOf(each) === contentOf(site)),
    );
    if (!own.length) return site;
    const found = domainsOf(site, own, settings);
    if (!found) warn(`LOCALE_DOMAINS needs a host name of ${site.name} for ${site.language}`);
    return found ? { ...site, domains: found } : site;
  });
  const placesWithDomains = placesOf(all);
  return {
    all,
    onHost(hostName) {
      const locale = domains.find((each) => each.hostName === hostName)?.locale;
      return placesWithDomains(hostName).map((site) => inLanguage(site, locale ?? site.language));
    },
  };
}
