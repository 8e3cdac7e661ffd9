import { normalizeHostName } from '../urls/host-names';
import type { SiteUrls } from '../urls/site-urls';
import type { Settings } from '../config/settings';

/**
 * One of the Sitecore sites that the host serves.
 *
 * @example
 * const site: Site = { name: 'main', language: 'en', hostName: 'example.com|*.example.com' };
 */
export interface Site extends SiteUrls {
  name: string;
  /** The language that the CMS gives it, where a domain has put its own in `language`. */
  ownLanguage?: string;
  /** The host names that the site claims, as the CMS lists them. */
  hostName: string;
  /** The host name that the CMS gives for links to the site. */
  targetHostName?: string;
}

/** The site as it is on the domain that has this language. */
export function inLanguage(site: Site, locale: string): Site {
  const language = site.domains?.[locale]?.language;
  return language ? { ...site, language, ownLanguage: site.ownLanguage ?? site.language } : site;
}

/** Whether something that may be limited to some sites applies on this one. */
export const isOnSite = ({ sites }: { sites?: readonly string[] }, site: string): boolean =>
  !sites || sites.some((name) => name.toLowerCase() === site.toLowerCase());

/** A name that a search engine cannot reach, or must not list: a machine's, an address, or the CMS's own. */
const NOT_PUBLIC =
  /^[^.*]*$|^[\d.]+$|\.(localhost|local|localdomain|internal|lan|home\.arpa|sitecorecloud\.io)$/;

const isPublic = (name: string): boolean => !NOT_PUBLIC.test(name);
const isExact = (name: string): boolean => name !== '' && !name.includes('*');
const namesIn = (list = ''): string[] =>
  list.split(/[|,;]/).map((name) => normalizeHostName(name.replace(/^\s*https?:\/\/|\/.*$/gi, '')));

/** The first of the site's host names that has no wildcard. Public ones come first. */
export function publicHostName({ hostName }: Site): string | undefined {
  const names = namesIn(hostName).filter(isExact);
  return names.find(isPublic) ?? names[0];
}

/** Only loopback is taken to be plain HTTP. */
export const originOfHost = (name: string, { PORT }: Settings): string =>
  /(^|\.)localhost$/.test(name) ? `http://${name}:${PORT}` : `https://${name}`;

/** Where the site's canonical URLs start, if that is known. */
export function publicOriginOf(site: Site, settings: Settings): string | undefined {
  if (site.domains) return site.domains[site.language]?.origin;
  const names = [...namesIn(site.targetHostName), ...namesIn(site.hostName)].filter(isPublic);
  const name = names.find(isExact);
  if (name) return originOfHost(name, settings);
  // A site that has a wildcard besides a developer's name may be in public use.
  const local = names.length ? undefined : publicHostName(site);
  return settings.CANONICAL_ORIGIN ?? (local && originOfHost(local, settings));
}
