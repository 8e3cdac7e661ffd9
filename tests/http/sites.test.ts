import { page, richText, startCms } from '@tests/support/cms';
import {
  FOLDERS,
  GUARDED,
  headOf,
  linksIn,
  locationOf,
  testFolders,
  urlsIn,
} from '@tests/support/folders';
import { startHost } from '@tests/support/host';
import { WEBHOOK } from '@tests/support/publish';

describe('sites in folders', () => {
  let cms, host;
  beforeAll(async () => {
    cms = await startCms(FOLDERS);
    host = await startHost({ ...cms.settings, ...WEBHOOK, ...GUARDED });
  });
  afterAll(() => Promise.all([host.stop(), cms.close()]));

  testFolders(() => ({ cms, host }));

  test("a hand-written page has the frame of the folder's site", async () => {
    expect((await host.get('/store/framed')).visible).toContain('data-site="store"');
    expect((await host.get('/framed')).visible).toContain('data-site="main"');
  });
});

describe('a domain for each language', () => {
  const [ENGLISH, DANISH] = [{ host: 'main.test' }, { host: 'main-dk.test' }];
  const links = page([richText('<a href="/om">x</a><a href="/en/about">x</a>')]);
  let cms, host;
  beforeAll(async () => {
    cms = await startCms({
      ...FOLDERS,
      'main/da-DK/index.yaml': links,
      'main/fr-CA/about.yaml': page('À propos'),
    });
    const LOCALE_DOMAINS = 'en=main.test, da-dk = main-dk.test';
    host = await startHost({ ...cms.settings, ...GUARDED, LOCALE_DOMAINS, PLUGIN_LOCALE: 'on' });
  });
  afterAll(() => Promise.all([host.stop(), cms.close()]));

  test.each([
    [DANISH, '/om', '200 undefined'],
    [DANISH, '/store/om', '200 undefined'],
    [DANISH, '/en/about?a=1', '308 https://main.test/about?a=1'],
    [DANISH, '/fr-CA/about', '308 https://main.test/fr-CA/about'],
    [DANISH, '/store/old', '301 /store/about'],
    [DANISH, '/store/ansatte', '302 /store/login?returnTo=%2Fstore%2Fansatte'],
    [ENGLISH, '/da-DK/om', '308 https://main-dk.test/om'],
    [ENGLISH, '/da-DK/store/old', '301 https://main-dk.test/store/about'],
    [ENGLISH, '/fr-CA/about', '200 undefined'],
    [{ ...ENGLISH, 'accept-language': 'da' }, '/', '200 undefined'],
    [{ host: 'a-deployment.test' }, '/about', '200 undefined'],
  ])('%j: %s gives %s', async (headers, path, expected) => {
    expect(locationOf(await host.get(path, headers))).toBe(expected);
  });

  test('a link to another language leads to its domain', async () => {
    expect(linksIn(await host.get('/', DANISH))).toEqual(['/om', 'https://main.test/about']);
  });

  test('each translation names the same URLs', async () => {
    const [own, ...others] = headOf(await host.get('/om', DANISH));
    expect(own).toBe('canonical https://main-dk.test/om');
    expect(others.sort()).toEqual([
      'da-DK https://main-dk.test/om',
      'en https://main.test/about',
      'fr-CA https://main.test/fr-CA/about',
      'x-default https://main.test/about',
    ]);
    expect(
      headOf(await host.get('/about', ENGLISH))
        .slice(1)
        .sort(),
    ).toEqual(others);
  });

  test("a domain's sitemap has only its own pages", async () => {
    expect(urlsIn(await host.get('/sitemap.xml', DANISH))).toEqual([
      ...['https://main-dk.test/', 'https://main-dk.test/om'],
    ]);
    expect(urlsIn(await host.get('/sitemap.xml', ENGLISH))).toEqual([
      ...['https://main.test/', 'https://main.test/about', 'https://main.test/fr-CA/about'],
    ]);
    expect((await host.get('/robots.txt', DANISH)).body).toContain(
      'Sitemap: https://main-dk.test/sitemap.xml',
    );
  });
});
