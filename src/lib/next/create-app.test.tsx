import { act, render } from '@testing-library/react';
import { RouterContext } from 'next/dist/shared/lib/router-context.shared-runtime';
import { useSelector } from 'react-redux';
import { pageOf, testRouter } from '@tests/support/render-page';
import { wrapper } from '@/store/store';
import { useDictionary } from '../react/page-context';
import { useI18n } from '../react/starter/hooks';
import { createApp } from './create-app';

function Phrases() {
  const inStore = useSelector(({ page }) => page.dictionary.a);
  return [inStore, useI18n().t('a'), useDictionary()('__proto__')].join();
}

test("a dictionary's file reaches the store and the hooks before the page renders", async () => {
  const json = async () => JSON.parse('{"a":"A","__proto__":"</script>"}');
  globalThis.fetch = jest.fn(async () => ({ ok: true, json }));
  const App = createApp(wrapper, ({ Component }) => <Component />);
  const router = { ...testRouter(), query: {} };
  const pageProps = { initialState: { page: pageOf([], { dictionaryUrl: '/phrases.json' }) } };
  const { container } = await act(async () =>
    render(
      <RouterContext value={router}>
        <App Component={Phrases} {...{ router, pageProps }} />
      </RouterContext>,
    ),
  );
  expect(container.textContent).toBe('A,A,</script>');
  expect(fetch.mock.calls).toEqual([[`${location.origin}/phrases.json`]]);
});
