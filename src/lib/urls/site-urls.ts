/* A URL is `origin + basePath + /locale + /folder + /path`. The engine's paths are only the last part. */
import { isFilePath } from './file-paths';
import { publicPath, splitLocale } from './url';
import { withBasePath } from './url-style';

export interface Domain {
  origin: string;
  /** The language that has no prefix there. No two of a site's domains have the same. */
  language: string;
}

/** What decides how a site's URLs are spelled. */
export interface SiteUrls {
  /** The language of URLs that have no locale prefix. Always one of `LOCALES`. */
  language: string;
  /** Such as `/brand-a`, in lower case, if the site is not at the root of its host name. */
  folder?: string;
  /** The folders of the other sites that share a host name with it. */
  neighbours?: readonly string[];
  /** Where each language is, if `LOCALE_DOMAINS` names the site's host names. The main one is first. */
  domains?: Readonly<Record<string, Domain>>;
}

type InFolder = Pick<SiteUrls, 'folder'>;

export const isInFolder = (path: string, folder = ''): boolean =>
  `${path}/`.toLowerCase().startsWith(`${folder}/`);

export const withFolder = ({ folder }: InFolder, path: string): string =>
  folder ? folder + (path === '/' ? '' : path) : path;

/** Sitecore may write a site's paths with its folder or without, and so may an author. */
export const withoutFolder = ({ folder }: InFolder, path: string): string =>
  folder && isInFolder(path, folder) ? path.slice(folder.length) || '/' : path;

/** Takes the locale and the folder off the front of a path, in either order. */
export function splitSitePath(
  site: InFolder,
  whole: string,
  locales: readonly string[],
): ReturnType<typeof splitLocale> {
  const { locale, path } = splitLocale(whole, locales);
  const own = withoutFolder(site, path);
  return locale ? { locale, path: own } : splitLocale(own, locales);
}

/** Whether a path with no locale lies in another site's folder. One folder may be inside another. */
export const isNeighbours = ({ folder = '', neighbours }: SiteUrls, path: string): boolean =>
  !!neighbours?.some(
    (other) =>
      isInFolder(path, other) && (other.length > folder.length || !isInFolder(path, folder)),
  );

/** The language's domain, unless that is the one on which the site is being shown. */
export function otherDomain({ domains, language }: SiteUrls, locale: string): Domain | undefined {
  const domain = domains?.[locale];
  return domain?.language === language ? undefined : domain;
}

/**
 * Returns the address of one of a site's pages. It is a path without the `basePath`, or a whole URL
 * if the language is on another domain. `path` is encoded, and has no locale or folder.
 *
 * @example
 * const { site, locale } = usePage();
 * router.push(pageUrl(site, locale, '/basket')); // '/da-DK/brand-a/basket'
 */
export function pageUrl(site: SiteUrls, locale: string, path: string): string {
  const domain = otherDomain(site, locale);
  const whole = isFilePath(path) ? path : withFolder(site, path);
  const local = publicPath(whole, locale, (domain ?? site).language);
  return domain ? domain.origin + withBasePath(local) : local;
}
