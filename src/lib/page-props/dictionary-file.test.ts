import { largeDictionary } from '@tests/support/dictionary';
import { testRuntime } from '@tests/support/runtime';
import { withDictionaryApart } from './dictionary-file';
import { acceptDictionaries, handedOver } from './dictionary-handover';

const pageWith = (dictionary) => ({ site: { name: 'main' }, locale: 'en', dictionary });

beforeEach(acceptDictionaries);

test('past 16,000 bytes, a dictionary reaches the render beside the page', () => {
  const ofSize = (bytes) => pageWith({ a: 'ø'.repeat((bytes - 8) / 2) });
  const [small, large] = [ofSize(16_000), ofSize(16_002)];
  expect(withDictionaryApart(small, testRuntime())).toBe(small);
  const { dictionary, dictionaryUrl } = withDictionaryApart(large, testRuntime());
  expect(dictionary).toEqual({});
  expect(handedOver(dictionaryUrl)).toBe(large.dictionary);
});

test('later pages do not read through the dictionary again', async () => {
  const ownKeys = jest.fn(Reflect.ownKeys);
  const page = pageWith(new Proxy(largeDictionary('Ahoy'), { ownKeys }));
  const runtime = testRuntime();
  const send = () => (withDictionaryApart(page, runtime), new Promise(setImmediate));
  await send();
  expect(ownKeys).toHaveBeenCalled();
  ownKeys.mockClear();
  await send();
  expect(ownKeys).not.toHaveBeenCalled();
});

test('it stays in the page of a site that is wholly behind a login', () => {
  const page = pageWith(largeDictionary('Ahoy'));
  const guarding = (path) =>
    testRuntime({
      env: { PLUGIN_ACCESS: 'on' },
      config: { protectedPaths: [{ path, login: '/login', check: () => true }] },
    });
  expect(withDictionaryApart(page, guarding('/'))).toBe(page);
  expect(withDictionaryApart(page, guarding('/members')).dictionary).toEqual({});
});

test("it stays in the page if the site's _app does not use createApp", () => {
  delete globalThis.mastheadDictionaries;
  const page = pageWith(largeDictionary('Ahoy'));
  expect(withDictionaryApart(page, testRuntime())).toBe(page);
});
