import type { AppProps } from 'next/app';
import type { ReactElement } from 'react';
import { Provider } from 'react-redux';
import { type RenderTrail, RenderTrailContext } from '@/sitecore/render-trail';
import { usePublicRouter } from '@/lib/routing/use-public-router';
import { useHydratedStore } from '@/store/use-hydrated-store';
import '@/styles/index.css';

type Props = AppProps<Record<string, unknown>> & { renderTrail?: RenderTrail };

export default function App({ Component, renderTrail, ...props }: Props): ReactElement {
  const { store, pageProps } = useHydratedStore(props);
  usePublicRouter(props.router, store.getState().page?.site.language);
  return (
    <Provider store={store}>
      <RenderTrailContext value={renderTrail}>
        <Component {...pageProps} />
      </RenderTrailContext>
    </Provider>
  );
}
