import type { Cms } from '../../cms/client';
import { createHostMatcher, normalizeHostName } from '../../urls/host-names';
import type { Settings } from '../../config/settings';
import { originOfHost, type Site } from '../../sitecore/site';
import type { SiteDirectory } from '../sites/directory';
import { toSite } from '../sites/site-list';

export interface PreviewDependencies {
  settings: Settings;
  sites: SiteDirectory;
  drafts: Cms;
}

/** A site that has never been published is known only to the preview endpoint. */
export async function previewSite(
  { sites, drafts, settings }: PreviewDependencies,
  name: string,
): Promise<Site | undefined> {
  const published = await sites.byName(name).catch(() => undefined);
  // The preview's cookie is for one host name, which must then show all languages.
  if (published) return { ...published, domains: undefined };
  const draft = (await drafts.sites().quick()).find((each) => each.name === name);
  return draft && { ...toSite(draft, settings), hostName: '', targetHostName: undefined };
}

const isLocal = (hostName: string): boolean => /(^|\.)localhost$/.test(hostName);

const namesOf = ({ hostName }: Site): string[] => hostName.split(/[|,;]/).map(normalizeHostName);

/** The site's own origin, if `origin` serves another site and this one has a host name to go to. */
export async function ownOrigin(
  site: Site,
  origin: string,
  { sites, settings }: PreviewDependencies,
): Promise<string | undefined> {
  // Then one host name serves all sites.
  if (settings.SITECORE || !URL.canParse(origin)) return undefined;
  const serves = async (name: string): Promise<boolean> =>
    (await sites.byHost(name, site.folder).catch(() => undefined))?.name === site.name;
  const url = new URL(origin);
  const names = namesOf(site).filter((name) => name && !name.includes('*'));
  const alike = names.find((name) => isLocal(name) === isLocal(url.hostname));
  const name = alike ?? names[0];
  if (!name || (await serves(url.hostname)) || !(await serves(name))) return undefined;
  return alike ? Object.assign(url, { hostname: alike }).origin : originOfHost(name, settings);
}

/**
 * Where a preview must move to, if another site names the host of `origin`. A host name that no
 * site lists, such as one kept for previews, may show any site.
 */
export async function previewOrigin(
  site: Site,
  origin: string,
  dependencies: PreviewDependencies,
): Promise<string | undefined> {
  const own = await ownOrigin(site, origin, dependencies);
  if (!own) return undefined;
  const claims = (await dependencies.sites.all())
    .flatMap(namesOf)
    .filter((hostName) => hostName !== '*')
    .map((hostName) => ({ hostName }));
  return createHostMatcher(claims)(new URL(origin).hostname) && own;
}
