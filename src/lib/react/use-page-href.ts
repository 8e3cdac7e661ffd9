import { useRouter } from 'next/compat/router';
import type { NextRouter } from 'next/router';
import { useCallback } from 'react';
import { isFilePath } from '../urls/file-paths';
import { isNeighbours, pageUrl, type SiteUrls, splitSitePath } from '../urls/site-urls';
import { splitLocale, splitUrl } from '../urls/url';
import { languageOf } from '../urls/url-style';
import { useOptionalPage } from './page-context';

const CMS_PAGE = /^\/(_|\[\[\.\.\.path)/;
/** Until a CMS page has named the site's language, every link gets a prefix. */
const UNKNOWN_SITE: SiteUrls = { language: '' };

/**
 * Turns a link from the CMS into the URL that the address bar will show. One that names no locale
 * stays in the page's language and the site's folder. Anything that is not a page of this site gives undefined, as
 * does every link where there is no router.
 */
export function usePageHref(): (href: string) => string | undefined {
  const { locale: routerLocale, locales, pathname = '' } = useRouter() ?? {};
  const page = useOptionalPage();
  // While a navigation renders, the store has the new page before the router has its locale.
  const current =
    (CMS_PAGE.test(pathname) && page?.locale) || (routerLocale && languageOf(routerLocale));
  const site = page?.site ?? UNKNOWN_SITE;
  return useCallback(
    (href) => {
      if (!/^\/(?![/\\])/.test(href) || !current) return undefined;
      const written = splitUrl(href).path;
      const languages = locales?.map(languageOf) ?? [];
      const whole = written.replace(/(.)\/$/, '$1');
      const { locale = current, path } = splitSitePath(site, whole, languages);
      if (isFilePath(path) || isNeighbours(site, splitLocale(whole, languages).path))
        return undefined;
      return pageUrl(site, locale, path) + href.slice(written.length);
    },
    [current, locales, site],
  );
}

/** The `locale` option with which Next adds no prefix. With `false` alone, it would prefetch in the current language. */
export function localeOption(href: string, router: NextRouter | null): string | false | undefined {
  const { locale } = splitLocale(splitUrl(href).path, router?.locales ?? []);
  return locale ? false : router?.defaultLocale;
}
