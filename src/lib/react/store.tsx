import type { Store } from '@reduxjs/toolkit';
import type { AppProps } from 'next/app';
import { type createWrapper, HYDRATE } from 'next-redux-wrapper';
import { type ReactElement, type ReactNode, useLayoutEffect } from 'react';
import { Provider, useSelector } from 'react-redux';
import { PageContext } from './page-context';
import type { PageState } from './page-slice';

export interface StateWithPage {
  page: PageState;
}

/** What `createWrapper` gives for a store that has the page slice. */
export type StoreWrapper = Pick<
  ReturnType<typeof createWrapper<Store<StateWithPage>>>,
  'getServerSideProps' | 'getStaticProps' | 'useWrappedStore'
>;

export type PageProps = Record<string, unknown> & { initialState?: StateWithPage };

const NO_PAGE: StateWithPage = { page: null };

function PageFromStore({ children }: { children: ReactNode }): ReactElement {
  return (
    <PageContext value={useSelector(({ page }: StateWithPage) => page)}>{children}</PageContext>
  );
}

/** Provides the store, and the page that it holds. */
export function StoreProvider({
  store,
  children,
}: {
  store: Store<StateWithPage>;
  children: ReactNode;
}): ReactElement {
  return (
    <Provider store={store}>
      <PageFromStore>{children}</PageFromStore>
    </Provider>
  );
}

/** Gives the store, holding the page that `props` carry, and the props that are left. */
export function useHydratedStore(
  wrapper: StoreWrapper,
  props: Omit<AppProps<PageProps>, 'Component'>,
): { store: Store<StateWithPage>; pageProps: object } {
  const { initialState } = props.pageProps;
  // A moved site may have a store of its own beside this one, whose state comes under the same name.
  const isAnothers = initialState !== undefined && !('page' in initialState);
  const payload = isAnothers ? NO_PAGE : initialState;
  const wrapped: { store: Store<StateWithPage>; props: AppProps<object> } = wrapper.useWrappedStore(
    isAnothers ? { ...props, pageProps: { initialState: payload } } : props,
  );
  const { store } = wrapped;

  // The wrapper hydrates in a render, which a later navigation may overtake, and then misses that one.
  // Back may bring the very payload that was last committed, so each navigation's props are checked.
  useLayoutEffect(() => {
    if (payload && store.getState().page !== payload.page) {
      store.dispatch({ type: HYDRATE, payload });
    }
  }, [store, payload, props.pageProps]);

  return { store, pageProps: isAnothers ? props.pageProps : wrapped.props.pageProps };
}
