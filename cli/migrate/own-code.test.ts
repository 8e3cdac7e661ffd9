import { migrate } from '@tests/support/migrate';
import { JSS_SITE, STARTER } from '@tests/support/old-sites';

const CHAIN = 'src/lib/middleware/plugins/index.ts';
const PAGE = 'src/pages/[[...path]].tsx';
const ROBOTS = 'src/pages/api/robots.ts';

/** Moves a site that has one of the starter's files, with a change. */
async function withChanged(path, before, after, more = {}) {
  const code = STARTER[path].replace(before, after);
  const site = await migrate({ ...JSS_SITE, '.env': 'CSP_MODE=off', [path]: code, ...more });
  return { ...site, code };
}

test("a starter's file is known in any formatting, and with other comments and types", async () => {
  const other =
    '// Ours\r\nexport default (req: Request, res): void => { res\r\n.send("Allow: /",) }';
  const { todos, dropped } = await withChanged(ROBOTS, /.*/s, other);
  expect([todos, dropped.map(({ file }) => file)]).toEqual([[], expect.arrayContaining([ROBOTS])]);
});

test.each([
  [ROBOTS, '  res.send', "  res.setHeader('x', '1');\n  res.send", 2, true],
  [ROBOTS, 'Allow', 'Disallow', 2, true],
  [PAGE, '  return', '  if (isClosed()) return { notFound: true };\n  return', 4, true],
  [PAGE, 'default Layout', 'default behindLogin(Layout)', 6, true],
  [PAGE, /$/, 'export const getStaticPaths = () => writeIndex();', 7, false],
  ['src/proxy.ts', "['/']", "['/shop']", 11, false],
  ['src/proxy.ts', '  return', '  multisite.handle(request);\n  return', 9, true],
  ['scripts/bootstrap.ts', /$/, "import './make-icons';", 2, false],
  ['src/lib/dictionary-service-factory.ts', 'siteName', 'siteName, pageSize: 9', 1, false],
  ['src/proxy.ts', '() => false', "(req) => req.url.includes('/shop')", 5, true],
  ['src/components/CdpPageView.tsx', 'null', 'hasConsent() && send()', 1, true],
])('%s, with %s changed, is kept aside', async (path, before, after, line, isFailure) => {
  const { todos, read, code, hasFindings } = await withChanged(path, before, after);
  expect(todos[0].split(' ')[0]).toBe(`not-moved/${path}:${line}`);
  expect([read(`not-moved/${path}`), hasFindings]).toEqual([code, isFailure]);
});

test("a file of the team's among the starter's generators is kept aside", async () => {
  const path = 'scripts/config/plugins/brand.ts';
  const { todos, read } = await migrate({ ...JSS_SITE, [path]: 'export const brand = 1;' });
  expect(todos[0]).toMatch(`not-moved/${path}:1 This code is not the starter's. Set its values`);
  expect(read(`not-moved/${path}`)).toBe('export const brand = 1;');
});

test.each([
  [
    'src/lib/dictionary-service-factory.ts',
    'siteName',
    "siteName, rootItemId: '{AB}'",
    'DICTIONARY_ROOT_ID={AB}',
  ],
  [PAGE, '5', '600', 'PAGE_TTL=600'],
  ['src/lib/middleware/plugins/personalize.ts', '', '', 'PERSONALIZE_PROVIDER=boxever'],
  ['src/proxy.ts', 'multisite, personalize', 'personalize', 'PERSONALIZE_PROVIDER=sitecore'],
  ['src/proxy.ts', 'multisite, personalize', 'multisite', 'PLUGIN_PERSONALIZE=off'],
  ['src/components/CdpPageView.tsx', '', '', 'PERSONALIZE_PROVIDER=sitecore'],
])('what %s says becomes a setting', async (path, before, after, setting) => {
  const { read, text, plugins } = await withChanged(path, before, after);
  expect(read('.env').split('\n')).toContain(setting);
  expect([text, ...plugins].join()).not.toMatch(/not-moved|own-middleware/);
});

test('page views and bots are still reported', async () => {
  const view = 'src/components/CdpPageView.tsx';
  const settingsOf = async (before, after) =>
    (await withChanged('src/proxy.ts', before, after, { [view]: STARTER[view] })).read('.env');
  expect(await settingsOf('multisite, personalize', 'multisite')).toContain('PAGE_VIEWS=on');
  expect(await settingsOf('new MultisiteProxy', 'new BotTrackingProxy')).toContain('BOT_VIEWS=on');
  expect(await settingsOf('', '')).not.toContain('_VIEWS');
});

test("the team's own middleware runs without Sitecore's handlers, for its own matcher", async () => {
  const guard = "  if (!request.cookies.has('in')) return new Response('', { status: 401 });\n";
  const change = (code) =>
    code.replace('  return', `${guard}  return`).replace("['/']", "['/a/:b*']");
  const { read, hasFindings } = await withChanged('src/proxy.ts', /.*/s, change);
  expect(read('src/own-middleware.ts')).toMatch(
    /^import { defineProxy,? *} from 'masthead\/sdk-server';\s+export default.*401.*defineProxy\(\)/s,
  );
  expect(read(CHAIN)).toContain(
    "fromMiddleware('own-middleware', middleware, { matcher: ['/a/:b*'] })",
  );
  expect(hasFindings).toBe(false);
});

test.each([
  ['src/middleware.js', 'export function middleware() {}', '{ middleware }'],
  ['src/middleware.ts', "export { auth as middleware } from './auth';", '{ middleware }'],
  ['src/proxy.ts', "export { proxy as default } from './auth';", 'middleware'],
])('%s with %s joins the chain', async (path, code, imported) => {
  const { read, moved } = await migrate({ ...JSS_SITE, [path]: code });
  expect(read(CHAIN)).toContain(`import ${imported} from '../../../own-middleware';`);
  expect(moved).not.toContain(path);
});

test("a guard that reads the site from Sitecore's response is not in effect", async () => {
  const path = 'src/lib/middleware/plugins/login.ts';
  const code =
    "export const loginPlugin = {\n  exec: (_, res) => res.cookies.get('sc_site') && deny(),\n};";
  const { todos, hasFindings } = await migrate({ ...JSS_SITE, [path]: code });
  expect([todos[0].split(' ')[0], hasFindings]).toEqual([`${path}:2`, true]);
});

test("`Bootstrap` stays only for the site's own events", async () => {
  const events = { 'src/track.ts': "export { event } from '@sitecore-content-sdk/events';" };
  const [withEvents, without] = [
    await withChanged('src/Bootstrap.tsx', '', '', events),
    await withChanged('src/Bootstrap.tsx', '', ''),
  ];
  expect(withEvents.read('src/Bootstrap.tsx')).toMatch(
    /type Page } from 'masthead\/sdk';\nimport { initContentSdk } from '@sitecore-content-sdk\/core';/,
  );
  expect(without.moved).not.toContain('src/Bootstrap.tsx');
});

test("the SDK's client stays for code that imports it, with the SDK's own defaults", async () => {
  const { read } = await migrate({
    ...JSS_SITE,
    'src/pages/api/menu.ts': "export { default } from 'lib/sitecore-client';",
    'src/lib/sitecore-client.ts': `import { SitecoreClient } from '@sitecore-content-sdk/nextjs/client';
      import config from 'sitecore.config';
      export default new SitecoreClient(config);`,
  });
  expect(read('src/lib/sitecore-client.ts')).toMatch(
    /nextjs\/client';\s+import ownConfig .*nextjs\/config';\s+const config = defineConfig\(ownConfig\);/s,
  );
});

test("the Content SDK's search hooks come from `masthead/search`", async () => {
  const { read } = await migrate({
    ...JSS_SITE,
    'src/lib/find.ts': "export { useSearch } from '@sitecore-content-sdk/nextjs/search';",
  });
  expect(read('src/lib/find.ts')).toMatch("from 'masthead/search'");
});

describe('the Next config', () => {
  const configWith = (before, after, more) => withChanged('next.config.js', before, after, more);

  test("loses the starter's entries, but not a rewrite to a route that stays", async () => {
    const { read, todos } = await configWith('', '');
    expect(read('next.config.js')).not.toMatch(/assetPrefix|temp\/config|healthz|sitecore/);
    expect([read('next.config.js'), todos]).toEqual([expect.stringContaining('/tides.xml'), []]);
  });

  test.each([
    ['return [', "return [{ source: '/sitemap-news.xml', destination: '/api/tide' },"],
    ['config.publicUrl', "'https://files.test'"],
    ['reactStrictMode: true', 'reactStrictMode: false'],
    ['const nextConfig', "const started = require('./monitor').start();\nconst nextConfig"],
  ])("keeps the team's change to %s", async (before, after) => {
    const { read, hasFindings } = await configWith(before, after);
    expect([read('next.config.js'), hasFindings]).toEqual([expect.stringContaining(after), false]);
  });

  test.each([
    ["defaultLocale: 'en'", "$&, domains: [{ domain: 'a.test', defaultLocale: 'da' }]", 6, true],
    ["'en']", "'en', ...require('./more.json')]", 6, true],
    [
      '  reactStrictMode',
      "  images: { remotePatterns: [{ hostname: 's3.test', pathname: '/ours/**' }] },\n$&",
      5,
      false,
    ],
    ['  reactStrictMode', '  webpack: (config) => config,\n$&', 5, false],
  ])('reports what cannot stay, at %s', async (before, after, line, isFailure) => {
    const { read, todos, hasFindings } = await configWith(/.*/s, (code) =>
      code.replace(before, after).replace("['en']", "['en', 'da']"),
    );
    expect([todos[0].split(' ')[0], hasFindings]).toEqual([
      `not-moved/next.config.js:${line}`,
      isFailure,
    ]);
    expect(read('.env')).not.toMatch(/DEFAULT_LANGUAGE=da|json/);
  });

  test.each([
    ["exports.rules = [{ source: '/api/:path*', destination: 'https://a.test/:path*' }];", true],
    ["exports.rules = [{ source: '/news.xml', destination: '/api/sitemap' }];", true],
    ["module.exports = (config) => (config.i18n.locales.push('da'), config);", true],
    ['module.exports = (config) => ({ ...config, webpack: (each) => each });', false],
  ])('reports %s in a file that it loads', async (code, isFailure) => {
    const { todos, hasFindings } = await configWith(/^/, "require('./more');\n", {
      'more.js': code,
    });
    expect([todos[0].split(' ')[0], hasFindings]).toEqual(['more.js:1', isFailure]);
  });

  test('passes on only those paths of the CMS that the site calls', async () => {
    const { read } = await configWith('', '', {
      'src/calls.ts': `fetch('/sitecore/api/stock?id=1');
        fetch(\`/sitecore/api/boats/kind-\${kind}\`);
        fetch(\`\${config.sitecoreApiHost}/sitecore/api/direct\`);
        const item = '/sitecore/content/home';`,
    });
    expect(read('.env')).toContain(
      'SITECORE_PROXY_PATHS=/sitecore/api/boats,/sitecore/api/stock\n',
    );
  });
});
