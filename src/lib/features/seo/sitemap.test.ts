import { testRuntime } from '@tests/support/runtime';
import { findSitemap } from './sitemap';
import { withOrigin } from './sitemap-xml';

function siteWith(routes) {
  const state = { routes, errorPaths: [] };
  const cms = {
    crawlerInfo: () => ({ quick: async () => ({}) }),
    errorLayouts: () => ({ fresh: async () => ({ value: { paths: state.errorPaths } }) }),
    routes: (_, language) => ({
      fresh: async () => ({ value: language === 'en' ? state.routes : [] }),
    }),
  };
  const runtime = { ...testRuntime(), cms };
  const find = (file = '/sitemap.xml') =>
    findSitemap(file, { name: 'main', language: 'en' }, runtime);
  return { state, find };
}

test('a sitemap is built again only when what it lists has changed', async () => {
  const { state, find } = siteWith(['/a', '/b']);
  const first = await find();
  state.routes = ['/a', '/b'];
  expect(await find()).toBe(first);
  expect(await find('/sitemap-1.xml')).toBe(first);

  state.routes = ['/a', '/b', '/c'];
  expect((await find()).xml).toContain('<loc>/c<');
  state.errorPaths = ['/c'];
  expect(await find()).toEqual(first);
});

test('past 50,000 URLs, each part is there', async () => {
  const { find } = siteWith(Array.from({ length: 50_001 }, (_, n) => `/p${n}`));
  const count = async (file) => (await find(file))?.xml.match(/<loc>/g).length;
  const files = ['', '-index', '-1', '-2', '-3'].map((part) => `/sitemap${part}.xml`);
  expect(await Promise.all(files.map(count))).toEqual([2, 2, 50_000, 1, undefined]);
});

test('the origin is put in as text', async () => {
  const { xml } = await siteWith(['/a']).find();
  expect(withOrigin(xml, 'http://$&<')).toContain('<loc>http://$&amp;&lt;/a</loc>');
});
