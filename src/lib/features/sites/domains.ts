import type { Settings } from '../../config/settings';
import { originOfHost, publicOriginOf, type Site } from '../../sitecore/site';
import { normalizeHostName } from '../../urls/host-names';
import { findLocale } from '../../urls/url';

export interface LocaleDomain {
  locale: string;
  hostName: string;
  origin: string;
}

export const localeDomains = (settings: Settings): LocaleDomain[] =>
  (settings.LOCALE_DOMAINS ?? []).map(([tag, host]) => {
    const url = host.includes('://') ? host : originOfHost(normalizeHostName(host), settings);
    const { hostname: hostName, origin } = new URL(url);
    return { locale: findLocale(settings.locales, tag) ?? tag, hostName, origin };
  });

/**
 * Where each language of a site is, given the entries that name its host names. A language with no
 * entry is on the main domain. Undefined if the site's own language would be nowhere.
 */
export function domainsOf(
  site: Site,
  listed: readonly LocaleDomain[],
  settings: Settings,
): Site['domains'] {
  const found = publicOriginOf(site, settings);
  const origin = found && new URL(found).hostname !== 'localhost' ? found : undefined;
  const hasOwn = listed.some(({ locale }) => locale === site.language);
  if (!hasOwn && (!origin || listed.some((each) => each.origin === origin))) return undefined;
  const entries = origin && !hasOwn ? [{ locale: site.language, origin }, ...listed] : listed;

  const firsts = entries.filter(
    (entry) => entry === entries.find(({ locale }) => locale === entry.locale),
  );
  const locales = new Set([...firsts.map(({ locale }) => locale), ...settings.locales]);
  return Object.fromEntries(
    [...locales].flatMap((wanted) => {
      const own = firsts.find(({ locale }) => locale === wanted) ?? firsts[0];
      const first = firsts.find((each) => each.origin === own?.origin);
      return first ? [[wanted, { origin: first.origin, language: first.locale }]] : [];
    }),
  );
}
