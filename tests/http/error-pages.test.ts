import { join } from 'node:path';
import { contentFolder, page } from '@tests/support/cms';
import { COMMANDS, startHost } from '@tests/support/host';
import { MAIN_SITE, startServices } from '@tests/support/services';

const BROWSER = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' };
const site = (name, hostName, more) => ({
  [`${name}/site.yaml`]: { hostName, language: 'en', ...more },
  [`${name}/en/index.yaml`]: page('Home'),
  [`${name}/en/_404.yaml`]: page(`Lost on ${name}`),
});

let cms, rules;
beforeAll(async () => {
  rules = contentFolder({
    'rules.csv':
      'from,to,status,site\n^/removed.*,,410,\n^/([^/.]+)$,/-/media/$1.pdf,transfer,papers\n',
  });
  cms = await startServices({
    ...MAIN_SITE,
    ...site('main', 'localhost'),
    ...site('annex', 'localhost', { virtualFolder: '/annex' }),
    ...site('outlet', 'outlet.test'),
    ...site('papers', 'papers.test'),
    'main/da-DK/_404.yaml': page('Faret vild'),
    'plain/site.yaml': { hostName: 'plain.test', language: 'en' },
  });
});
afterAll(() => cms.close().then(rules.remove));

describe.each(['server', 'nextStart'])('under %s', (command) => {
  let host;
  beforeAll(async () => {
    const settings = {
      REDIRECTS_FILE: join(rules.dir, 'rules.csv'),
      PLUGIN_ACCESS: 'on',
      ACCESS_JWT_SECRET: 'a-secret-that-is-long-enough-for-the-test',
    };
    host = await startHost({ ...cms.settings, ...settings }, COMMANDS[command]);
  });
  afterAll(() => host.stop());

  test.each([
    ['/old.php', 404, 'Lost on main'],
    ['/da-DK/wp-admin', 404, 'Faret vild'],
    ['/annex/old.php', 404, 'Lost on annex'],
    ['/removed', 410, 'Lost on main'],
    ['/da-DK/removed', 410, 'Faret vild'],
    ['/annex/removed', 410, 'Lost on annex'],
    ['/-/media/none.pdf', 404, 'Lost on main'],
    ['/da-DK/-/media/none.pdf', 404, 'Faret vild'],
    ['/annex/-/media/none.pdf', 404, 'Lost on annex'],
  ])("%s is the site's page for a browser, and plain for others", async (path, status, text) => {
    const shown = await host.get(path, BROWSER);
    expect([shown.status, shown.visible]).toEqual([status, expect.stringContaining(text)]);
    expect(shown.headers).toMatchObject({
      'cache-control': expect.stringContaining('no-store'),
      'content-security-policy': expect.stringContaining('script-src'),
    });
    for (const headers of [{ accept: '*/*' }, { ...BROWSER, 'sec-fetch-mode': 'cors' }]) {
      const plain = await host.get(path, headers);
      expect([plain.status, plain.body.length < 50]).toEqual([status, true]);
    }
  });

  test("a rule that sends the host's own request to a missing file starts no more of them", async () => {
    cms.reset();
    const { status } = await host.get('/-/media/none.pdf', { ...BROWSER, host: 'papers.test' });
    expect([status, cms.callsTo(/no-page/).length]).toEqual([404, 1]);
  });

  test("a language that the site lacks gets the page in the site's own", async () => {
    const { status, visible } = await host.get('/fr-CA/nowhere', BROWSER);
    expect([status, visible]).toEqual([
      404,
      expect.stringMatching(/<html lang="en".*Lost on main/s),
    ]);
  });

  test.each([
    ['/', 404],
    ['/removed', 410],
  ])('a site with no pages shows the notice at %s', async (path, status) => {
    expect(await host.get(path, { ...BROWSER, host: 'plain.test' })).toMatchObject({
      status,
      visible: expect.stringContaining('Page not found'),
    });
  });

  test('a stranger to a protected site gets its 410 without the page', async () => {
    expect(await host.get('/removed', { ...BROWSER, host: 'outlet.test' })).toMatchObject({
      status: 410,
      body: 'This page has been removed.',
    });
  });

  test('a scanner that poses as a browser costs the CMS nothing, and is never cached', async () => {
    await host.get('/first.php', BROWSER);
    cms.reset();
    for (const path of ['/a.php', '/b/.env', '/removed-1', '/removed-2', '/a.php']) {
      const { visible, headers } = await host.get(path, BROWSER);
      expect([visible.includes('Lost'), headers['x-nextjs-cache']]).toEqual([true, undefined]);
    }
    expect(cms.calls).toEqual([]);
  });
});
