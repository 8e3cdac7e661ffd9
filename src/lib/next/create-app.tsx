import type { AppProps } from 'next/app';
import type { ComponentType, ReactElement } from 'react';
import { acceptDictionaries } from '../page-props/dictionary-handover';
import { usePageCode } from '../react/code/page-code';
import { type RenderTrail, RenderTrailContext } from '../react/render-failures';
import { type PageProps, StoreProvider, type StoreWrapper, useHydratedStore } from '../react/store';
import { Stylesheets, useLoadedSheets } from '../react/Stylesheets';
import { DictionaryPreload, useWholeDictionary } from '../react/whole-dictionary';
import { loadInFull, useFaithfulNavigation } from './internals/navigation';
import { usePublicRouter } from './internals/public-router';

export type WrappedAppProps = AppProps<PageProps> & { renderTrail?: RenderTrail };

/**
 * Wraps a site's `_app` in the Redux store, and sets Next's router to the site's language.
 *
 * @example
 * // src/pages/_app.tsx
 * const App = ({ Component, pageProps }: AppProps) => <Component {...pageProps} />;
 * export default createApp(wrapper, App);
 */
export function createApp(
  wrapper: StoreWrapper,
  App: ComponentType<AppProps>,
): ComponentType<WrappedAppProps> {
  if (typeof window === 'undefined') acceptDictionaries();
  function MastheadApp({ Component, renderTrail, ...props }: WrappedAppProps): ReactElement {
    const giveUp = (): Promise<unknown> => loadInFull(props.router);
    usePageCode(props.pageProps.initialState?.page, Component, giveUp);
    const whole = useWholeDictionary(props.pageProps, giveUp);
    // Once the store has the page, waiting would freeze the page before.
    useLoadedSheets(whole.initialState?.page?.stylesheets);
    const { store, pageProps } = useHydratedStore(wrapper, { ...props, pageProps: whole });
    usePublicRouter(props.router, store.getState().page?.site, whole.initialState?.page?.locale);
    useFaithfulNavigation(props.router);
    return (
      <StoreProvider store={store}>
        <Stylesheets />
        <DictionaryPreload pageProps={whole} />
        <RenderTrailContext value={renderTrail}>
          <App {...props} Component={Component} pageProps={pageProps} />
        </RenderTrailContext>
      </StoreProvider>
    );
  }
  const { getInitialProps } = App as { getInitialProps?: unknown };
  return Object.assign(MastheadApp, getInitialProps ? { getInitialProps } : {});
}
