import type { NextRouter } from 'next/router';
import type { RootState } from '@/store/store';

interface AppProps {
  pageProps?: { initialState?: RootState };
  router?: Pick<NextRouter, 'defaultLocale'>;
}

export const siteLanguageOf = (props: object): string | undefined =>
  (props as AppProps).pageProps?.initialState?.page?.site.language;

/**
 * Next knows one default locale, and leaves it out of links. Each site has its own, so the
 * router of this one render is told the site's. `next/link` is then right on every site.
 */
export function withSiteLanguage<Props extends object>(props: Props): Props {
  const { router } = props as AppProps;
  if (router) router.defaultLocale = siteLanguageOf(props) ?? router.defaultLocale;
  return props;
}
