import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SECRETS, TEST_SITE } from '@tests/support/build-test-site';
import { page, richText, startCms } from '@tests/support/cms';
import { eventually, launch, startHost } from '@tests/support/host';
import { shows, WEBHOOK, webhook } from '@tests/support/publish';

const asks = page([{ component: 'Asks' }]);
const card = {
  component: 'StarterCard',
  params: { DynamicPlaceholderId: 3, Styles: 'boxed' },
  fields: {
    Heading: 'A <card>',
    Body: '<em>Body</em>',
    Photo: {
      src: 'https://edge.sitecorecloud.io/t/media/a.jpg?h=1',
      alt: 'Photo',
      width: 64,
      height: 64,
    },
    More: { href: '/more', text: 'More' },
  },
  placeholders: { 'card-{*}': [richText('Nested')] },
};

let cms, host;
beforeAll(async () => {
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/en/_shared.yaml': {
      'headless-header': [richText('Our header')],
      'headless-footer': [richText('Our footer')],
    },
    'main/en/_dictionary.yaml': { greeting: 'Hello' },
    'main/en/_404.yaml': page('Adrift'),
    'main/en/index.yaml': page('Home words'),
    'main/en/blå.yaml': page('First blue'),
    'main/en/starter.yaml': page([card, { ...card, params: { FieldNames: 'Short' } }]),
    'main/en/live/index.yaml': asks,
    'main/en/half-live.yaml': asks,
    'main/en/boats/tern.yaml': page('The exact Tern'),
    'main/en/boats/,-w-,.yaml': page([{ component: 'Boat' }], { title: '*' }),
    'main/da-DK/både/,-w-,.yaml': page('Båd', { translationOf: '/boats/,-w-,' }),
    'main/en/log/,-w-,/index.yaml': page([{ component: 'Boat' }], { title: '*' }),
    'main/en/log/,-w-,/,-w-,.yaml': page([{ component: 'Boat' }], { title: '*' }),
    'main/en/log/,-w-,/summary.yaml': page([{ component: 'Boat' }], { title: 'In short' }),
    'main/da-DK/logbog/,-w-,/kort.yaml': page('Kort', { translationOf: '/log/,-w-,/summary' }),
    'main/en/cars/,-w-,.yaml': page('Any car'),
  });
  host = await startHost(cms.settings);
});
afterAll(() => Promise.all([host.stop(), cms.close()]));

const layoutCalls = (path) => cms.calls.filter(({ variables }) => variables?.path === path).length;

test('a component written for the JSS starter works unchanged', async () => {
  const { visible } = await host.get('/starter');
  const expected = [
    '<section class="col-12 boxed">',
    '<h2>A &lt;card&gt;</h2>',
    '<em>Body</em>',
    '/_next/image?url=%2Fapi%2Fimage%3Furl%3Dhttps',
    'href="/more"',
    'normal starter in en',
    'Nested',
    '<h3>A &lt;card&gt;</h3>',
  ];
  for (const part of expected) expect(visible).toContain(part);
});

test("a hand-written page has the site's header, footer and dictionary", async () => {
  const { visible, body } = await host.get('/framed');
  expect(visible).toMatch(/Our header.*Hello, by hand.*Our footer/s);
  expect(body).not.toContain('Home words');
});

test('a configured path is rendered for each request, from a cached layout', async () => {
  for (const name of ['Ada', 'Bo']) {
    const { visible, headers } = await host.get('/live?q=x&path=mine', { cookie: `name=${name}` });
    expect(visible).toContain(`${name},x,mine`);
    expect(headers['cache-control']).toBe('private, no-store');
  }
  expect(layoutCalls('/live')).toBe(1);
  expect(await shows(host, '/half-live', 'no request')).toBe(true);
  expect((await host.get('/live/nowhere')).status).toBe(404);
  expect((await host.get('/_live_/_site_main/live')).status).toBe(404);
});

test('under a wildcard prefix, the exact item comes first, and the wildcard layout is shared', async () => {
  expect(await shows(host, '/boats/tern', 'The exact Tern')).toBe(true);
  expect(await shows(host, '/boats/Bl%C3%A5%20%25', 'boat Blå %')).toBe(true);
  const { visible } = await host.get('/boats/eider');
  expect(visible).toMatch(/>eider<\/title>.*boat eider/s);
  expect(visible).toMatch(/"canonical" href="[^"]+\/boats\/eider".*\/da-DK\/b%C3%A5de\/eider"/);
  expect(layoutCalls('/boats/,-w-,')).toBe(1);
});

test.each([
  ['/log/2026', '2026', 'boat 2026<'],
  ['/Log/2026/May', 'May', 'boat 2026 and May<'],
  ['/log/2026/summary', 'In short', 'boat 2026<'],
])('on several levels, %s is the page "%s"', async (path, title, words) => {
  const { visible } = await host.get(path);
  expect(visible).toContain(`>${title}</title>`);
  expect(visible).toContain(words);
});

test("a wildcard's segment is in the translations and the trail", async () => {
  const answer = await host.get('/log/2026/summary');
  expect(answer.visible).toContain('/da-DK/logbog/2026/kort"');
  expect(answer.body).toContain('{"title":"2026","path":"/log/2026"}');
});

test.each([
  '/log/a/b/c',
  '/log/,-w-,/summary',
  '/boats/sunk',
  '/boats',
  '/boats/,-w-,',
  '/boats/a/b',
  '/cars/any',
])('%s is not found', async (path) => {
  const { status, visible } = await host.get(path);
  expect([status, visible.includes('Adrift')]).toEqual([404, true]);
});

const OWN_PROXY = `const chain = createProxy(host);
export async function proxy(request: Parameters<typeof chain>[0]) {
  const response = await chain(request);
  response.headers.set('x-own', 'yes');
  return response;
}`;

// One build has both, since each takes most of a minute.
test("PRERENDER_PAGES renders routes in the build, and a proxy's own logic runs for cached pages", async () => {
  const cwd = mkdtempSync(join(TEST_SITE, '../prerendered-'));
  cpSync(TEST_SITE, cwd, {
    recursive: true,
    filter: (path) => !/\/(\.next|\.cache|dist)$/.test(path),
  });
  const proxy = join(cwd, 'src/proxy.ts');
  writeFileSync(proxy, readFileSync(proxy, 'utf8').replace(/export const proxy .*/, OWN_PROXY));
  const settings = {
    ...cms.settings,
    ...SECRETS,
    ...WEBHOOK,
    CACHE_DISK_MB: '0',
    PLUGIN_MULTISITE: 'off',
  };
  const build = launch(['bin/masthead.js', 'build'], { ...settings, PRERENDER_PAGES: '100' }, cwd);
  expect([await build.exited, build.output]).toEqual([0, expect.anything()]);
  await cms.change({ 'main/en/blå.yaml': page('Second blue') });

  cms.fault = 500;
  const built = await startHost(settings, undefined, cwd);
  try {
    for (const [path, words] of [
      ['/', 'Home words'],
      ['/bl%C3%A5', 'First blue'],
    ]) {
      const { visible, headers } = await built.get(path);
      expect([visible.includes(words), headers['x-nextjs-cache']]).toEqual([true, 'HIT']);
    }
    expect((await built.get('/')).headers['x-own']).toBe('yes');
    expect(built.output).toContain('The short path is off, as src/proxy.ts has logic of its own');
    cms.fault = undefined;
    await webhook(built, { paths: ['/blå'] });
    await eventually(() => shows(built, '/bl%C3%A5', 'Second blue'));
  } finally {
    await built.stop();
    rmSync(cwd, { recursive: true });
  }
}, 240_000);
