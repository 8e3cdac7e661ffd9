import { useRouter } from 'next/router';
import { useCallback } from 'react';
import { isFilePath } from '@/lib/routing/file-paths';
import { publicPath, splitLocale } from '@/lib/routing/public-url';
import { splitUrl } from '@/lib/routing/query';
import { useAppSelector } from '@/store/hooks';

const CMS_PAGE = /^\/(_|\[\[\.\.\.path)/;

/**
 * Turns a link from the CMS into the URL that the address bar will show. One that names no locale
 * stays in the page's language. Anything that is not a page of this site gives undefined.
 */
export function usePageHref(): (href: string) => string | undefined {
  const { locale: routerLocale, locales, pathname } = useRouter();
  // While a navigation renders, the store has the new page before the router has its locale.
  const pageLocale = useAppSelector(({ page }) => page?.locale);
  const current = (CMS_PAGE.test(pathname) && pageLocale) || routerLocale;
  // Until a CMS page has named the site's language, every link gets a prefix.
  const siteLanguage = useAppSelector(({ page }) => page?.site.language ?? '');
  return useCallback(
    (href) => {
      if (!/^\/(?![/\\])/.test(href) || !current) return undefined;
      const written = splitUrl(href).path;
      const { locale = current, path } = splitLocale(
        written.replace(/(.)\/$/, '$1'),
        locales ?? [],
      );
      if (isFilePath(path)) return undefined;
      return publicPath(path, locale, siteLanguage) + href.slice(written.length);
    },
    [current, locales, siteLanguage],
  );
}
