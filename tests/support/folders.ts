import { page, richText } from './cms';
import { eventually } from './host';
import { shows, webhook } from './publish';

const LINKS = ['/about', '/store/about', '/outlet/sale', '/-/media/a.pdf', '/da-DK/om'];
const inFolder = (virtualFolder, more = {}) => ({
  hostName: 'main.test|main-dk.test|localhost',
  virtualFolder,
  language: 'en',
  ...more,
});

/** Three sites on one host name, of which `main` is at the root. */
export const FOLDERS = {
  'main/site.yaml': inFolder(undefined, { redirects: [{ from: '/buy', to: '/store/about' }] }),
  'main/en/index.yaml': page('Main home'),
  'main/en/about.yaml': page('Main about'),
  'main/en/store/about.yaml': page('Hidden by the store'),
  'main/en/_404.yaml': page('Main has none'),
  'main/da-DK/om.yaml': page('Om main', { translationOf: '/about' }),
  'store/site.yaml': inFolder('/Store/', {
    sitemaps: ['/-/media/sitemap.xml'],
    redirects: [
      { from: '/old', to: '/about' },
      { from: '/store/older', to: '/store/old' },
      { from: '/cheap', to: '/outlet/sale' },
      { from: '/terms', to: '/-/media/terms.pdf' },
      { from: '/us', to: '/about', type: 'transfer' },
    ],
  }),
  'store/en/index.yaml': page([richText(LINKS.map((href) => `<a href="${href}">x</a>`).join(''))]),
  'store/en/about.yaml': page('Store about'),
  'store/en/news.yaml': page('Old store news'),
  'store/en/login.yaml': page('Store login'),
  'store/en/staff.yaml': page('Staff only'),
  'store/en/_404.yaml': page('Store has none'),
  'store/da-DK/om.yaml': page('Om butikken', { translationOf: '/about' }),
  'store/da-DK/ansatte.yaml': page('Kun ansatte', { translationOf: '/staff' }),
  'outlet/site.yaml': inFolder('/outlet'),
  'outlet/en/index.yaml': page('Outlet home'),
  'outlet/en/login.yaml': page('Outlet login'),
  'outlet/en/_404.yaml': page('Outlet has none'),
};

export const GUARDED = { PLUGIN_ACCESS: 'on', ACCESS_JWT_SECRET: 'j'.repeat(40) };

export const locationOf = ({ status, headers }) =>
  `${status} ${headers.location?.replace(/^https?:\/\/localhost:\d+/, '')}`;
export const urlsIn = ({ body }) => [...body.matchAll(/<loc>(.*?)</g)].map(([, url]) => url);
export const linksIn = ({ visible }) =>
  [...visible.matchAll(/<a href="(.*?)">x</g)].map(([, href]) => href);
export const headOf = ({ visible }) =>
  [
    ...visible.matchAll(/<link rel="(canonical|alternate)"(?: hrefLang="(.*?)")? href="(.*?)"/g),
  ].map(([, rel, tag, href]) => `${tag ?? rel} ${href}`);

/** What must hold for `FOLDERS` wherever the host runs. `started` gives the host and the CMS. */
export function testFolders(started) {
  const get = (path, headers = {}) => started().host.get(path, headers);

  test.each([
    ['/about', 200, 'Main about'],
    ['/store/about', 200, 'Store about'],
    ['/STORE/About', 200, 'Store about'],
    ['/da-DK/store/om', 200, 'Om butikken'],
    ['/store/us', 200, 'Store about'],
    ['/store/login', 200, 'Store login'],
    ['/outlet/login', 200, 'Outlet login'],
    ['/store/nothing', 404, 'Store has none'],
    ['/storeroom', 404, 'Main has none'],
    ['/long.txt', 200, ''],
  ])('%s is a %i with "%s"', async (path, status, words) => {
    const answer = await get(path);
    expect(answer.status).toBe(status);
    expect(answer.visible).toContain(words);
  });

  test("a click gets the folder's site, and so does its 404", async () => {
    expect((await started().host.getData('/en/store/about')).body).toContain('Store about');
    const missing = (from) =>
      get('/api/not-found?locale=en', { referer: `http://localhost${from}` });
    expect((await missing('/da-DK/store/om')).body).toContain('Store has none');
    expect((await missing('/about')).body).toContain('Main has none');
    expect((await missing('/outlet')).status).toBe(401);
  });

  test("links get the folder once, unless they lead to a file or another site's folder", async () => {
    expect(linksIn(await get('/store'))).toEqual([
      ...['/store/about', '/store/about', '/outlet/sale', '/-/media/a.pdf', '/da-DK/store/om'],
    ]);
  });

  test('the canonical URL and the translations are in the folder', async () => {
    expect(headOf(await get('/da-DK/store/om'))).toEqual([
      'canonical https://main.test/da-DK/store/om',
      'da-DK https://main.test/da-DK/store/om',
      'en https://main.test/store/about',
      'x-default https://main.test/store/about',
    ]);
  });

  test.each([
    ['/store/old', '301 /store/about'],
    ['/store/older', '301 /store/about'],
    ['/da-DK/store/old', '301 /da-DK/store/about'],
    ['/store/cheap', '301 /outlet/sale'],
    ['/store/terms', '301 /-/media/terms.pdf'],
    ['/buy', '301 /store/about'],
    ['/old', '404 undefined'],
    ['/store/about.aspx', '301 /store/about'],
    ['/store/about/?a=1', '308 /store/about?a=1'],
    ['/store/sitemap.xml/', '308 /store/sitemap.xml'],
    ['/da-DK/buy', '301 /da-DK/store/about'],
    ['/store/da-DK/om', '308 /da-DK/store/om'],
    ['/store/staff', '302 /store/login?returnTo=%2Fstore%2Fstaff'],
    ['/da-DK/store/ansatte', '302 /da-DK/store/login?returnTo=%2Fda-DK%2Fstore%2Fansatte'],
    ['/store/members', '302 /store/login?returnTo=%2Fstore%2Fmembers'],
    ['/outlet', '302 /outlet/login?returnTo=%2Foutlet'],
    ['/-/media/price-lists/a.pdf', '302 /login?returnTo=%2F-%2Fmedia%2Fprice-lists%2Fa.pdf'],
  ])('%s gives %s', async (path, expected) => {
    expect(locationOf(await get(path))).toBe(expected);
  });

  test('each site has its own sitemap, and robots.txt names those that are open', async () => {
    expect(urlsIn(await get('/store/sitemap.xml'))).toEqual(
      ['/store', '/store/about', '/store/login', '/store/news', '/da-DK/store/om'].map(
        (path) => `https://main.test${path}`,
      ),
    );
    expect(urlsIn(await get('/store/sitemap-index.xml'))).toEqual([
      'https://main.test/store/sitemap.xml',
    ]);
    expect(urlsIn(await get('/sitemap.xml')).join()).not.toContain('/store');
    expect((await get('/robots.txt')).body.match(/(?<=Sitemap: ).*/g)).toEqual(
      ['', '/store'].map((folder) => `https://main.test${folder}/sitemap.xml`),
    );
  });

  test.each(['/store/news', 'https://main.test/store/news'])(
    'a publish of %s reaches the page',
    async (named) => {
      const { cms, host } = started();
      await get('/store/news');
      await cms.change({ 'store/en/news.yaml': page(`News by ${named}`) });
      await webhook(host, { paths: [named] });
      expect(await eventually(() => shows(host, '/store/news', `News by ${named}`))).toBe(true);
    },
  );
}
