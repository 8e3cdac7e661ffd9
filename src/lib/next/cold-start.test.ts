import { NextRequest } from 'next/server';

/** Each takes milliseconds to load, which every cold start of every function would pay. */
const HEAVY = [
  ...['axios', 'undici', 'redis', 'prom-client', 'htmlparser2', 'sharp', 'react'],
  ...['csv-parse/sync', 'adm-zip', 'iconv-lite', 'jsonc-parser', '@eslint-community/regexpp'],
  ...['@opentelemetry/sdk-trace-node', '@opentelemetry/exporter-trace-otlp-proto'],
  'next/dist/shared/lib/router/utils/prepare-destination',
];

function loadProxy(env) {
  const build = { locales: ['en'], defaultLanguage: 'en', pages: [], files: [] };
  jest.replaceProperty(process, 'env', {
    MASTHEAD_BUILD: JSON.stringify({ ...build, redirectsFile: 'redirects.csv' }),
    SITECORE_API_HOST: 'http://127.0.0.1:1',
    LOG_LEVEL: 'silent',
    ...env,
  });
  return import('@/proxy');
}

afterEach(() => {
  jest.restoreAllMocks().resetModules();
  delete globalThis.mastheadRuntime;
  delete globalThis.Netlify;
});

test("a function's proxy starts and answers without the heavy packages", async () => {
  const loaded = [];
  for (const name of HEAVY) jest.doMock(name, () => (loaded.push(name), {}));
  const redirects = [{ pattern: '^/a/(.*)$', target: '/b/$1', redirectType: 'REDIRECT_301' }];
  const siteInfoCollection = [{ name: 'main', hostname: '*', language: 'en' }];
  const data = { site: { siteInfoCollection, siteInfo: { redirects } } };
  jest.spyOn(globalThis, 'fetch').mockImplementation(async () => Response.json({ data }));

  const { proxy } = await loadProxy({
    AWS_LAMBDA_FUNCTION_NAME: 'proxy',
    REDIRECTS_FILE: 'redirects.csv',
  });
  const { headers } = await proxy(new NextRequest('http://main.test/a/1'));
  expect(headers.get('location')).toBe('http://main.test/b/1');
  expect(loaded).toEqual([]);
});

test.each([
  ['production', 60],
  ['deploy-preview', 5],
])(
  'a proxy that started as it loaded keeps answers in %s for %i seconds',
  async (context, seconds) => {
    globalThis.Netlify = { context: null };
    const { proxy } = await loadProxy({ REVALIDATE_SECRET: 'secret' });
    expect(globalThis.mastheadRuntime).toBeDefined();
    globalThis.Netlify.context = { deploy: { context } };
    await proxy(new NextRequest('http://main.test/healthz'));
    expect(globalThis.mastheadRuntime.settings.CMS_CACHE_TTL).toBe(seconds);
  },
);

test('a bad setting fails the request and not the loading, which a build does too', async () => {
  const shown = jest.spyOn(console, 'error').mockImplementation();
  const { proxy } = await loadProxy({ AWS_LAMBDA_FUNCTION_NAME: 'proxy', PAGE_TTL: 'x' });
  expect((await proxy(new NextRequest('http://main.test/'))).status).toBe(500);
  expect(shown.mock.calls[0][0].message).toContain('PAGE_TTL');
});
