import Head from 'next/head';
import { type ReactElement, use, useEffect, useMemo } from 'react';
import { handedOver } from '../page-props/dictionary-handover';
import { loadDictionary } from './load-dictionary';
import type { PageProps } from './store';

const urlOf = ({ initialState }: PageProps): string | undefined =>
  initialState?.page?.dictionaryUrl;

/** Only a click gives up on its file. The first page must not reload in a loop. */
let hasHydrated = false;

/**
 * Puts the phrases back into a page that names a file. Until that has loaded, React keeps what is on
 * screen: the server's HTML, or the page before.
 */
export function useWholeDictionary(
  pageProps: PageProps,
  giveUp: () => Promise<unknown>,
): PageProps {
  const url = urlOf(pageProps);
  const dictionary =
    url &&
    (typeof window === 'undefined' ? handedOver(url) : use(loadDictionary(url, hasHydrated)));
  if (url && !dictionary && hasHydrated) use(giveUp());
  useEffect(() => {
    hasHydrated = true;
  }, []);
  return useMemo(() => {
    const { initialState: state } = pageProps;
    if (!dictionary || !state?.page) return pageProps;
    return { ...pageProps, initialState: { ...state, page: { ...state.page, dictionary } } };
  }, [pageProps, dictionary]);
}

/** Has the browser fetch the file beside the scripts, and not after them. */
export function DictionaryPreload({ pageProps }: { pageProps: PageProps }): ReactElement | null {
  const url = typeof window === 'undefined' && urlOf(pageProps);
  return url ? (
    <Head>
      <link rel="preload" as="fetch" href={url} crossOrigin="anonymous" />
    </Head>
  ) : null;
}
