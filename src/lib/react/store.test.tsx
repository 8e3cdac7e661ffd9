import { renderHook } from '@testing-library/react';
import { RouterContext } from 'next/dist/shared/lib/router-context.shared-runtime';
import { pageOf, testRouter } from '@tests/support/render-page';
import { pageViewed } from '../../store/visitor-slice';
import { wrapper as storeWrapper } from '@/store/store';
import { pageLoaded } from './page-slice';
import { useHydratedStore } from './store';

const propsOf = (path) => ({
  __N_SSG: true,
  pageProps: { initialState: { page: pageOf([], { path }), visitor: { viewed: [] } } },
});

test("new props replace the page and leave the visitor's state, even when navigations overlap", () => {
  // This router never says that a navigation has started, as when the second one's was used up.
  const wrapper = ({ children }) => <RouterContext value={testRouter()}>{children}</RouterContext>;
  const { result, rerender } = renderHook((props) => useHydratedStore(storeWrapper, props), {
    initialProps: propsOf('/first'),
    wrapper,
  });
  const { store } = result.current;
  store.dispatch(pageViewed({ href: '/first', title: 'First' }));
  rerender(propsOf('/second'));
  expect(store.getState()).toMatchObject({
    page: { path: '/second' },
    visitor: { viewed: [{ title: 'First' }] },
  });
});

test('Back to the page on screen takes the store back from a render that was never committed', () => {
  const wrapper = ({ children }) => <RouterContext value={testRouter()}>{children}</RouterContext>;
  const about = propsOf('/about');
  const { result, rerender } = renderHook((props) => useHydratedStore(storeWrapper, props), {
    initialProps: about,
    wrapper,
  });
  const { store } = result.current;
  store.dispatch(pageLoaded(pageOf([], { path: '/trips' })));
  // The router copies the props that it has kept, but not the state in them.
  rerender({ ...about, pageProps: { ...about.pageProps } });
  expect(store.getState().page.path).toBe('/about');
});
