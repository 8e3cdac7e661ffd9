import { useRouter } from 'next/router';
import { useCallback } from 'react';
import { isFilePath } from '@/lib/routing/is-file-path';
import { publicPath, splitLocale } from '@/lib/routing/public-url';
import { splitUrl } from '@/lib/routing/query';
import { useSiteLanguage } from './use-site-language';

export interface PageHref {
  /** As the address bar will show it. */
  href: string;
  locale: string;
  /** The same link without its locale, which is how Next's router takes it. */
  bare: string;
}

/**
 * Reads a link from the CMS. One that names no locale stays in the page's language. Anything
 * that is not a page of this site gives undefined.
 */
export function usePageHref(): (href: string) => PageHref | undefined {
  const { locale: current, locales } = useRouter();
  const siteLanguage = useSiteLanguage() ?? '';
  return useCallback(
    (href) => {
      if (!/^\/(?![/\\])/.test(href) || !current) return undefined;
      const written = splitUrl(href).path;
      const { locale = current, path } = splitLocale(written, locales ?? []);
      if (isFilePath(path)) return undefined;
      const rest = href.slice(written.length);
      return { href: publicPath(path, locale, siteLanguage) + rest, locale, bare: path + rest };
    },
    [current, locales, siteLanguage],
  );
}
