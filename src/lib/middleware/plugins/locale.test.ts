import { cmsRule, layoutOf, testChain, testRuntime } from '@tests/support/runtime';

const home = layoutOf([]);
const chain = (more = {}) =>
  testChain(testRuntime({ env: { PLUGIN_LOCALE: 'on' }, layouts: { '/': home }, ...more }));
const speaking = (languages, more = {}) => ({
  ...more,
  headers: { 'accept-language': languages, ...more.headers },
});
const from = (path, headers = {}) => ({
  headers: { referer: `http://main.test${path}`, ...headers },
});

test.each([
  ['da', '/da-DK?a=1'],
  ['de, fr-FR;q=0.8, en;q=0.5', '/fr-CA?a=1'],
  ['en-US, da;q=0.9', undefined],
  ['da;q=0, de', undefined],
  ['*', undefined],
  [';;q=,', undefined],
])('a first visit that speaks %s goes to %s, and is never shared', async (languages, location) => {
  const { route, answer } = await chain()('/?a=1', speaking(languages));
  expect([answer?.location, (answer ?? route).shared, route.cookies]).toEqual([
    location,
    false,
    [],
  ]);
});

test('other pages are left alone', async () => {
  for (const url of ['/about', '/da-DK/about', '/_next/data/b/en.json']) {
    expect(await chain()(url, speaking('fr'))).toMatchObject({
      answer: undefined,
      route: { shared: true, cookies: [] },
    });
  }
});

test.each([
  ['typing a prefix', '/en', {}, 'en'],
  ['a link to the home page with no prefix', '/', from('/da-DK/om'), 'en'],
  [
    'a click on any page in another language',
    '/_next/data/b/fr-CA/x.json',
    from('/about'),
    'fr-CA',
  ],
])('%s is a choice, which then beats the browser', async (_, url, request, value) => {
  const { route, answer } = await chain()(url, speaking('da', request));
  expect([answer, route.cookies]).toMatchObject([undefined, [{ name: 'NEXT_LOCALE', value }]]);
  const next = await chain()('/', speaking('da', { cookies: { NEXT_LOCALE: value } }));
  expect(next.answer?.location).toBe(value === 'en' ? undefined : `/${value}`);
});

test('a prefetch is no choice, and is not kept for the click', async () => {
  const { route } = await chain()('/_next/data/b/fr-CA.json', from('/', { purpose: 'prefetch' }));
  expect(route).toMatchObject({ cookies: [], shared: false });
});

test('a language that the site lacks is passed over', async () => {
  const visit = chain({ layouts: { 'en/': home, 'fr-CA/': home } });
  expect((await visit('/', speaking('da, fr;q=0.5'))).answer.location).toBe('/fr-CA');
});

test('a rule that leads back to / makes no loop', async () => {
  const visit = chain({ redirects: [cmsRule('/da-DK', '/en')] });
  expect(
    (await visit('/', speaking('da', { cookies: { NEXT_LOCALE: 'da-DK' } }))).answer,
  ).toBeUndefined();
});

test("the plugin's own guess is not remembered as a choice", async () => {
  expect((await chain()('/da-DK', speaking('da'))).route.cookies).toEqual([]);
});

test('a hung CMS does not hold up the home page', async () => {
  const visit = chain({ layouts: { 'en/': home, 'da-DK/': () => new Promise(() => undefined) } });
  expect(await visit('/', speaking('da'))).toMatchObject({
    answer: undefined,
    route: { shared: false },
  });
});
