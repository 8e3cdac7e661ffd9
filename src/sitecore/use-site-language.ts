import Router, { useRouter } from 'next/router';
import { useLayoutEffect } from 'react';
import { splitLocale } from '@/lib/routing/public-url';
import { useAppSelector } from '@/store/hooks';

/** The language that has no prefix in this site's URLs. */
export function useSiteLanguage(): string | undefined {
  const { defaultLocale } = useRouter();
  return useAppSelector(({ page }) => page?.site.language) ?? defaultLocale;
}

/**
 * A hand-written page is built for every site, so a visit that starts on one does not know the
 * site's language. Until a CMS page names it, the router keeps any prefix that the URL came with.
 */
export function SiteLanguageSync(): null {
  const known = useAppSelector(({ page }) => page?.site.language);
  useLayoutEffect(() => {
    const { router } = Router;
    if (!router) return;
    const isPrefixed = splitLocale(location.pathname, router.locales ?? []).locale !== undefined;
    router.defaultLocale = known ?? (isPrefixed ? '' : router.defaultLocale);
  }, [known]);
  return null;
}
