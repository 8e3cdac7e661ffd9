import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { eventually } from '@tests/support/host';
import { layoutOf, testChain, testRuntime } from '@tests/support/runtime';
import { eventEndpoints } from '../../../../local-cms/services/events';
import { personalizeEndpoints } from '../../../../local-cms/services/personalize';
import { handleEvent } from '../events/browser-events';

const endpoints = [...personalizeEndpoints, ...eventEndpoints(() => undefined)];
let calls, fault, origin;
const server = createServer(async (request, response) => {
  const { pathname: path, searchParams } = new URL(request.url, 'http://service.test');
  const body = await json(request).catch(() => undefined);
  calls.push({ path, query: Object.fromEntries(searchParams), headers: request.headers, body });
  if (fault && request.method === 'POST') return fault(response);
  const [, , answer] = endpoints.find(
    ([method, pattern]) => method === request.method && pattern.test(path),
  );
  const answered = await answer(Response.json(body ?? {}));
  response.setHeader('content-type', 'application/json').end(await answered.text());
});
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});
beforeEach(() => ([calls, fault] = [[], undefined]));
afterAll(() => server.close().closeAllConnections());

const PAGE = 'aaaaaaaa000040008000000000000001';
const form = { componentName: 'Hero' };
const layout = layoutOf(
  [
    { ...form, experiences: { windy: form } },
    { ...form, experiences: { c0ffee_b: form } },
  ],
  {
    itemId: '{AAAAAAAA-0000-4000-8000-000000000001}',
  },
);
const config = {
  decisions: [
    { name: 'segment', paths: ['/offers'], friendlyId: 'segment_flow', values: ['gold', 'silver'] },
  ],
  flags: [{ name: 'all', paths: ['/offers'], audiences: ['all'] }],
  audiences: [{ name: 'all', match: {} }],
};
const BROWSER = {
  'user-agent': 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0',
};

const runtimeFor = (provider, env = {}) =>
  testRuntime({
    config,
    layouts: { '/': layout, '/offers': layoutOf([]) },
    env: {
      PERSONALIZE_PROVIDER: provider,
      PERSONALIZE_TIMEOUT_MS: '5000',
      SITECORE_EDGE_URL: origin,
      SITECORE_EDGE_CONTEXT_ID: 'secret-context',
      NEXT_PUBLIC_CDP_TARGET_URL: origin,
      NEXT_PUBLIC_CDP_CLIENT_KEY: 'secret-key',
      NEXT_PUBLIC_PERSONALIZE_SCOPE: 'Test-1',
      TRUST_GEO_HEADERS: 'on',
      ...env,
    },
  });
const routeOf = async (runtime, url, { headers, cookies } = {}) =>
  (await testChain(runtime)(url, { headers: { ...BROWSER, ...headers }, cookies })).route;
const cookiesOf = ({ cookies }) =>
  Object.fromEntries(cookies.map(({ name, value }) => [name, value]));
const flows = () =>
  calls
    .filter(({ body }) => body?.friendlyId)
    .sort((a, b) => b.body.friendlyId.localeCompare(a.body.friendlyId));

describe('sitecore', () => {
  test('asks once for the page and once for each component', async () => {
    const headers = { referer: 'https://blog.test/', 'cf-ipcountry': 'DK' };
    const route = await routeOf(runtimeFor('sitecore'), '/da-DK?utm_campaign=c0ffee_b', {
      headers,
    });
    const { sc_cid: browserId, sc_cid_personalize: guestRef } = cookiesOf(route);
    expect(route.variants).toEqual(['c0ffee_b']);
    expect(route.cookies[0]).toMatchObject({
      maxAge: 730 * 86_400,
      sameSite: 'none',
      secure: true,
    });
    expect(flows()).toMatchObject([
      {
        path: '/v1/personalize',
        query: { sitecoreContextId: 'secret-context', siteId: 'main' },
        headers: { ...BROWSER, 'x-library-version': '0.6.1' },
        body: {
          friendlyId: `embedded_test1_${PAGE}_da_dk`,
          variants: ['windy'],
          browserId,
          guestRef,
          language: 'da-DK',
          channel: 'WEB',
          params: {
            referrer: 'https://blog.test/',
            utm: { campaign: 'c0ffee_b' },
            geo: { country: 'DK' },
          },
        },
      },
      {
        body: {
          friendlyId: `component_test1_${PAGE}_c0ffee_da_dk*`,
          variants: ['c0ffee_default', 'c0ffee_b'],
        },
      },
    ]);
  });

  test.each([
    ['both cookies', { sc_cid: 'b', sc_cid_personalize: 'g' }, [], []],
    [
      'no guest cookie',
      { sc_cid: 'b' },
      ['/v1/events/v1.2/browser/b/show.json'],
      ['sc_cid_personalize'],
    ],
    [
      'a cookie that is no identifier',
      { sc_cid: '../x' },
      ['/v1/events/v1.2/browser/create.json'],
      ['sc_cid', 'sc_cid_personalize'],
    ],
    [
      'the older cookies',
      { 'sc_secret-context': 'b', 'sc_secret-context_personalize': 'g' },
      [],
      ['sc_cid', 'sc_secret-context', 'sc_cid_personalize', 'sc_secret-context_personalize'],
    ],
  ])('identifies a visitor with %s', async (_, cookies, lookUps, set) => {
    const route = await routeOf(runtimeFor('sitecore'), '/', { cookies });
    expect(calls.filter(({ body }) => !body).map(({ path }) => path)).toEqual(lookUps);
    expect(Object.keys(cookiesOf(route))).toEqual(set);
  });
});

test('boxever calls a flow with its client key and cookie', async () => {
  const route = await routeOf(runtimeFor('boxever'), '/?utm_campaign=windy');
  expect(route.variants).toEqual(['windy']);
  expect(calls[0]).toMatchObject({
    path: '/v1.2/browser/create.json',
    query: { client_key: 'secret-key', message: '{}' },
  });
  expect(flows()[0]).toMatchObject({
    path: '/v2/callFlows',
    body: {
      clientKey: 'secret-key',
      pointOfSale: 'main',
      friendlyId: `embedded_test1_${PAGE}_en`,
      browserId: cookiesOf(route)['BID_secret-key'],
    },
  });
});

describe.each(['sitecore', 'boxever'])('%s', (provider) => {
  test('gives a listed decision value, and ignores any other', async () => {
    const traitsFor = async (value) =>
      (await routeOf(runtimeFor(provider), `/offers?utm_campaign=${value}`)).traits.slice(1);
    expect(await traitsFor('gold')).toEqual([{ kind: 'decision', name: 'segment', value: 'gold' }]);
    expect(await traitsFor('made-up')).toEqual([]);
    expect(flows()[0].body.friendlyId).toBe('segment_flow');
  });

  test('keeps concurrent visitors apart', async () => {
    const visit = testChain(runtimeFor(provider));
    const outcomes = await Promise.all(
      Array.from({ length: 10 }, (_, n) =>
        visit(`/?utm_campaign=${n % 2 ? 'windy' : ''}&utm_id=${n}`, { headers: BROWSER }),
      ),
    );
    for (const [n, { route }] of outcomes.entries()) {
      expect(route.variants).toEqual(n % 2 ? ['windy'] : []);
      expect(flows().find(({ body }) => body.params.utm.id === String(n)).body.browserId).toBe(
        route.cookies[0].value,
      );
    }
  });

  test.each([
    ['refuses', (response) => response.writeHead(401).end(), {}],
    ['fails', (response) => response.writeHead(500).end(), {}],
    ['hangs', () => undefined, { PERSONALIZE_TIMEOUT_MS: '200' }],
  ])('that %s gives the default page with its flags, and logs no key', async (_, answer, env) => {
    fault = answer;
    const runtime = runtimeFor(provider, env);
    expect(await routeOf(runtime, '/offers?utm_campaign=gold')).toMatchObject({
      traits: [{ kind: 'flag' }],
      shared: false,
    });
    expect(runtime.logged).toHaveLength(1);
    expect(JSON.stringify(runtime.logged)).not.toContain('secret');
  });

  test('is not called without consent, even for a known visitor', async () => {
    const request = {
      headers: { 'sec-gpc': '1' },
      cookies: { sc_cid: 'b', 'BID_secret-key': 'b' },
    };
    expect(await routeOf(runtimeFor(provider), '/?utm_campaign=windy', request)).toMatchObject({
      variants: [],
      cookies: [],
    });
    expect(calls).toEqual([]);
  });

  test('needs its settings', () => {
    expect(() =>
      runtimeFor(provider, { SITECORE_EDGE_CONTEXT_ID: '', NEXT_PUBLIC_CDP_CLIENT_KEY: '' }),
    ).toThrow(`when PERSONALIZE_PROVIDER is ${provider}`);
  });
});

describe('an event', () => {
  const CLIENT = { NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: 'client-context' };
  const view = {
    type: 'VIEW',
    page: 'kites',
    language: 'da-dk',
    itemId: PAGE,
    variant: 'windy',
    query: 'utm_source=mail',
  };
  async function send(runtime, body, request = {}) {
    const { route } = await testChain(runtime, [])('/api/events', { method: 'POST', ...request });
    return handleEvent(route.visit, body, runtime);
  }

  test('is relayed to Sitecore, and sets its cookies', async () => {
    const answer = await send(runtimeFor('sitecore'), view);
    expect(calls.at(-1)).toMatchObject({
      path: '/v1/events/v1.2/events',
      query: { sitecoreContextId: 'secret-context', siteId: 'main' },
      body: {
        type: 'VIEW',
        page: 'kites',
        language: 'da-DK',
        browser_id: cookiesOf(answer).sc_cid,
        utm_source: 'mail',
        ext: { pageVariantId: `test1_${PAGE}_da_dk_windy` },
      },
    });
  });

  test("is relayed to Personalize, for the visitor that Engage's cookie names", async () => {
    await send(runtimeFor('boxever'), view, { cookies: { 'bid_secret-key': 'known' } });
    expect(calls).toMatchObject([
      {
        path: '/v1.2/events',
        body: {
          type: 'VIEW',
          client_key: 'secret-key',
          pos: 'main',
          browser_id: 'known',
          ext: { pageVariantId: `test1_${PAGE}_da_dk_windy` },
        },
      },
    ]);
  });

  test.each([
    ['without consent', view, { headers: { 'sec-gpc': '1' } }, 204],
    ['from a bot', view, { headers: { 'user-agent': 'Googlebot' } }, 204],
    ['from another site', view, { headers: { 'sec-fetch-site': 'cross-site' } }, 403],
    ['with no type', { page: 'kites' }, {}, 400],
    ['that is an identity of nobody', { type: 'IDENTITY', identifiers: [] }, {}, 400],
    ['of the site, without consent', { type: 'ORDER' }, { headers: { 'sec-gpc': '1' } }, 200],
    [
      'that asks for an id without consent',
      { ask: 'identifier' },
      { headers: { 'sec-gpc': '1' } },
      204,
    ],
  ])('%s goes no further', async (_, body, request, status) => {
    const answer = await send(runtimeFor('sitecore', CLIENT), body, request);
    expect([answer.status, answer.cookies ?? [], calls]).toEqual([status, [], []]);
  });

  test("sets Masthead's own identifier only if an audience asks who returns", async () => {
    const returning = testRuntime({
      config: { audiences: [{ name: 'back', match: { returning: true } }] },
    });
    expect((await send(returning, view)).cookies).toMatchObject([{ name: 'masthead_id' }]);
    expect((await send(testRuntime(), view)).cookies).toEqual([]);
    expect((await send(returning, { ask: 'consent' })).cookies).toMatchObject([
      { name: 'masthead_id' },
    ]);
  });

  const [CLOUD, CDP] = ['/v1/events/v1.2/events', '/v1.2/events'];
  const [VIEWS, PLUGIN_OFF] = [{ PAGE_VIEWS: 'on' }, { PLUGIN_PERSONALIZE: 'off' }];
  test.each([
    ['rules', {}, [], {}],
    ['rules', VIEWS, [CLOUD, CLOUD, CLOUD], { view: 'host', service: 'host', own: 'host' }],
    ['rules', CLIENT, [CLOUD, CLOUD], { service: 'edge', own: 'edge' }],
    [
      'rules',
      { ...CLIENT, ...VIEWS, ...PLUGIN_OFF },
      [CLOUD, CLOUD, CLOUD],
      { view: 'edge', service: 'edge', own: 'edge' },
    ],
    ['sitecore', {}, [CLOUD], { view: 'host' }],
    ['sitecore', { PAGE_VIEWS: 'off' }, [], {}],
    ['sitecore', PLUGIN_OFF, [], {}],
    ['boxever', CLIENT, [CDP, CLOUD, CDP], { view: 'host', service: 'edge', own: 'host' }],
    [
      'boxever',
      { ...VIEWS, ...PLUGIN_OFF },
      [CDP, CDP, CDP],
      { view: 'host', service: 'host', own: 'host' },
    ],
  ])('finds its taker under %s with %j', async (provider, env, paths, ways) => {
    const runtime = runtimeFor(provider, env);
    for (const body of [view, { type: 'FORM' }, { type: 'ORDER' }]) await send(runtime, body);
    expect(calls.filter(({ body }) => body).map(({ path }) => path)).toEqual(paths);
    const { body } = await send(runtime, { ask: 'consent' });
    expect(body.ways).toEqual(ways);
    expect(JSON.stringify(body)).not.toContain('secret');
  });

  test('that nobody takes is said not to be sent', async () => {
    const answer = await send(runtimeFor('rules'), { type: 'ORDER' });
    expect(answer).toMatchObject({ status: 200, body: { sent: false } });
  });

  test.each(['sitecore', 'boxever'])('cannot name its own sender under %s', async (provider) => {
    const forged = { browser_id: 'other', client_key: 'other', pos: 'other', language: 'other' };
    await send(runtimeFor(provider, VIEWS), { type: 'ADD', product: { name: 'Tern' }, ...forged });
    expect(calls.at(-1).body).toMatchObject({ type: 'ADD', product: { name: 'Tern' } });
    expect(JSON.stringify(calls.at(-1).body)).not.toContain('other');
  });

  test.each([
    ['given', { ok: 'yes' }, {}, []],
    ['gpc', { ok: 'yes' }, { 'sec-gpc': '1' }, []],
    ['missing', { ok: 'no' }, {}, ['masthead_id', 'sc_cid']],
  ])('that asks hears that consent is %s', async (consent, more, headers, removed) => {
    const cookies = { masthead_id: 'a.1', sc_cid: 'b', 'ASP.NET_SessionId': 'c', ...more };
    const runtime = runtimeFor('sitecore', { CONSENT_COOKIE: 'ok' });
    const answer = await send(runtime, { ask: 'consent' }, { cookies, headers });
    expect(answer.body).toMatchObject({ consent, cookie: 'ok' });
    expect([Object.keys(cookiesOf(answer)), calls]).toEqual([removed, []]);
  });

  test.each([
    ['localhost', ['localhost']],
    ['www.shop.test', ['www.shop.test', 'shop.test']],
    ['my_app.shop.test', ['shop.test']],
    [
      'a.b.c.d.e.xn--p1ai',
      ['a.b.c.d.e', 'b.c.d.e', 'c.d.e', 'd.e', 'e'].map((name) => `${name}.xn--p1ai`),
    ],
  ])('DELETE on %s removes the identifiers for each domain', async (host, domains) => {
    const runtime = runtimeFor('rules');
    const { route } = await testChain(runtime, [])(`http://${host}/api/events`, {
      method: 'DELETE',
    });
    const { cookies } = await handleEvent(route.visit, undefined, runtime);
    for (const name of ['masthead_id', 'sc_cid', 'sc_cid_personalize']) {
      expect(cookies.filter((each) => each.name === name)).toMatchObject(
        [undefined, ...domains].map((domain) => ({ domain, maxAge: 0 })),
      );
    }
  });

  test("DELETE removes the provider's identifiers and those of the site's past, and no other cookie", async () => {
    const past = [
      'sc_secret-context',
      'sc_secret-context_personalize',
      'bid_old',
      'bx_guest_ref',
      'SC_ANALYTICS_GLOBAL_COOKIE',
    ];
    const cookies = Object.fromEntries([...past, 'sc_site', 'cart'].map((name) => [name, '1']));
    const answer = await send(runtimeFor('boxever'), undefined, {
      method: 'DELETE',
      cookies,
    });
    expect(Object.keys(cookiesOf(answer))).toEqual([
      'masthead_id',
      'sc_cid',
      'sc_cid_personalize',
      'bid_secret-key',
      'BID_secret-key',
      ...past,
    ]);
  });
});

describe("a bot's view", () => {
  const BOT = { 'user-agent': 'Googlebot' };
  const chainFor = (env) => testChain(runtimeFor('rules', { CONSENT_COOKIE: 'ok', ...env }));

  test("is reported in the SDK's form, and nobody else's is", async () => {
    await chainFor({})('/offers', { headers: BOT });
    const visit = chainFor({ BOT_VIEWS: 'on' });
    await visit('/offers', { headers: BROWSER });
    await visit('/offers', { headers: BOT, method: 'HEAD' });
    await visit('/offers', { headers: { 'user-agent': 'masthead-warm-bot' } });
    await visit('/logo.png', { headers: BOT });
    const { route } = await visit('/da-DK/offers?utm_source=mail&q=a', { headers: BOT });
    await eventually(() => calls.length);
    expect(route.cookies).toEqual([]);
    expect(calls.map(({ body }) => body)).toEqual([
      {
        ...{ type: 'VIEW', channel: 'bot', page: '/offers', language: 'da-DK', utm_source: 'mail' },
        ...{ client_key: '', pos: '', requested_at: expect.any(String) },
        browser_id: 'ace56a87-ac1e-94a6-e0e4-3e3ef825df8b',
        ext: { sourceUserAgent: 'Googlebot' },
      },
    ]);
  });

  test.each([
    [{ BOT_VIEWS: 'on', PLUGIN_PERSONALIZE: 'off' }, 'BOT_VIEWS: cannot be on'],
    [{ BOT_VIEWS: 'on', SITECORE_EDGE_CONTEXT_ID: '' }, 'BOT_VIEWS: needs'],
    [{ PAGE_VIEWS: 'on', SITECORE_EDGE_CONTEXT_ID: '' }, 'PAGE_VIEWS: needs'],
  ])('with %j, the host does not start', (env, message) => {
    expect(() => runtimeFor('rules', env)).toThrow(message);
  });
});
