export interface Site {
  name: string;
  /** The language of URLs that have no locale prefix. Always one of `LOCALES`. */
  language: string;
  /** The host names that the site claims, as the CMS lists them. */
  hostName: string;
}

/** Whether something that may be limited to some sites applies on this one. */
export const isOnSite = ({ sites }: { sites?: readonly string[] }, site: string): boolean =>
  !sites || sites.some((name) => name.toLowerCase() === site.toLowerCase());
