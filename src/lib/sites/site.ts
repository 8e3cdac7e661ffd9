export interface Site {
  name: string;
  /** The language of URLs that have no locale prefix. Always one of `LOCALES`. */
  language: string;
  /** The host names that the site claims, as the CMS lists them. */
  hostName: string;
}
