import { page, startCms } from '@tests/support/cms';
import { GUARDED, urlsIn } from '@tests/support/folders';
import { eventually, startHost } from '@tests/support/host';
import { WEBHOOK, webhook } from '@tests/support/publish';
import { startSource } from '@tests/support/source-server';

let cms, host, source, paths;
beforeAll(async () => {
  source = await startSource(({ url }, response) =>
    response.end(url === '/paths' ? JSON.stringify(paths) : '<urlset>Of the CMS</urlset>'),
  );
  cms = await startCms({
    'main/site.yaml': { hostName: 'main.test', language: 'en' },
    'main/en/index.yaml': page('Home'),
    'lists/site.yaml': { hostName: 'main.test', virtualFolder: '/lists', language: 'en' },
    'lists/en/index.yaml': page('Home'),
    'relays/site.yaml': {
      hostName: 'relays.test',
      language: 'en',
      sitemaps: [`${source.origin}/sitemap.xml`],
    },
    'relays/en/index.yaml': page('Home'),
  });
  host = await startHost({ ...cms.settings, ...WEBHOOK, ...GUARDED, SHOP_URL: source.origin });
});
afterAll(() => Promise.all([host.stop(), cms.close(), source.close()]));

const urlsAt = async (path) => urlsIn(await host.get(path));

test('a list that fails is a 503, and the index still names it', async () => {
  paths = ['boats/tern'];
  expect((await host.get('/lists/sitemap-boats.xml')).status).toBe(503);
  await eventually(() => host.output.includes('must give a list of paths that start with /'));
  expect(await urlsAt('/lists/sitemap.xml')).toEqual([
    'https://main.test/lists/sitemap-1.xml',
    'https://main.test/jobs/sitemap.xml',
    'https://main.test/lists/sitemap-boats.xml',
  ]);
  expect(await urlsAt('/lists/sitemap-1.xml')).toEqual(['https://main.test/lists']);
  expect(await urlsAt('/sitemap.xml')).toEqual(['https://main.test/']);
  expect((await host.get('/sitemap-boats.xml')).status).toBe(404);
});

test('paths are encoded, guarded ones are left out, and the last good list outlasts a fault', async () => {
  paths = ['/boats/Blå & <ny>?', '/boats/tern', '/boats/tern/', '/members/tern'];
  const expected = ['Bl%C3%A5%20&amp;%20%3Cny%3E%3F', 'tern'].map(
    (name) => `https://main.test/lists/boats/${name}`,
  );
  await eventually(async () => (await host.get('/lists/sitemap-boats.xml')).status === 200);
  expect(await urlsAt('/lists/sitemap-boats.xml')).toEqual(expected);
  paths = undefined;
  await webhook(host, { all: true });
  expect(await urlsAt('/lists/sitemap-boats.xml')).toEqual(expected);
});

test("a long list is split, and indexed beside the CMS's own file", async () => {
  paths = Array.from({ length: 50_001 }, (_, index) => `/boats/${index}`);
  const get = (path) => host.get(path, { host: 'relays.test' });
  expect(urlsIn(await get('/sitemap.xml'))).toEqual(
    ['sitemap-1', 'jobs/sitemap', 'sitemap-boats', 'sitemap-boats-2'].map(
      (name) => `https://relays.test/${name}.xml`,
    ),
  );
  expect((await get('/sitemap-1.xml')).body).toContain('Of the CMS');
  expect(urlsIn(await get('/sitemap-boats-2.xml'))).toHaveLength(1);
  expect((await get('/sitemap-boats-3.xml')).status).toBe(404);
});
