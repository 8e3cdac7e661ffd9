import { testSettings } from '@tests/support/runtime';
import { listSites } from './site-list';

const row = (name, hostname, more = {}) => ({ name, hostname, language: 'en', ...more });

function listOf(rows, env = {}) {
  const warnings = [];
  const list = listSites(rows, testSettings(env), (message) => warnings.push(message));
  const namesOn = (hostName) => list.onHost(hostName).map(({ name }) => name);
  return { ...list, namesOn, warnings };
}

describe('folders', () => {
  const rows = [
    row('main', 'main.test'),
    row('other', 'other.test'),
    row('shop', 'main.test', { virtualFolder: '/shop/' }),
    row('parts', 'main.test', { virtualFolder: '/shop/parts' }),
    row('other-shop', 'other.test', { virtualFolder: '/shop' }),
  ];

  test.each([
    ['main.test', ['parts', 'shop', 'main']],
    ['other.test', ['other-shop', 'other']],
    ['a-deployment.test', ['parts', 'shop', 'main']],
  ])('%s has %j', (hostName, names) => {
    expect(listOf(rows).namesOn(hostName)).toEqual(names);
  });

  test("a site that claims every host name keeps its own pages from another host's folders", () => {
    const list = listOf([row('main', '*'), row('jobs', 'jobs.test', { virtualFolder: '/jobs' })]);
    expect(list.namesOn('main.test')).toEqual(['main']);
    expect(list.namesOn('jobs.test')).toEqual(['jobs', 'main']);
    expect(list.all[0].neighbours).toBeUndefined();
  });

  test('SITE_FOLDERS gives a folder, or takes one away', () => {
    const { all } = listOf(rows, { SITE_FOLDERS: 'Shop=/, other = Brand-B/' });
    expect(all.map(({ folder }) => folder).slice(0, 3)).toEqual([undefined, '/brand-b', undefined]);
  });

  test.each(['/da-dk', '/api', '/bøger'])('the CMS cannot put a site in %s', (virtualFolder) => {
    const { all, warnings } = listOf([row('main', '*', { virtualFolder })]);
    expect(all[0].folder).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining(`is ignored, since ${virtualFolder}`)]);
  });
});

describe('domains', () => {
  const at = (origin, language) => ({ origin: `https://${origin}`, language });

  test("a site's own language needs no entry if the CMS gives it a host name", () => {
    const { onHost } = listOf([row('main', 'main.test|dk.test')], {
      LOCALE_DOMAINS: 'da-DK=dk.test',
    });
    expect(onHost('dk.test')[0]).toMatchObject({ language: 'da-DK', ownLanguage: 'en' });
    expect(Object.entries(onHost('main.test')[0].domains)).toEqual([
      ['en', at('main.test', 'en')],
      ['da-DK', at('dk.test', 'da-DK')],
      ['fr-CA', at('main.test', 'en')],
    ]);
  });

  test('definitions that start at one item share their domains, and other sites have none', () => {
    const { all } = listOf(
      [
        row('main', 'main.test', { startPath: '/a' }),
        row('main-ca', 'ca.test', { startPath: '/a', language: 'fr-CA' }),
        row('other', 'other.test', { startPath: '/b' }),
      ],
      { LOCALE_DOMAINS: 'en=main.test,fr-CA=ca.test,da-DK=ca.test' },
    );
    const domains = {
      en: at('main.test', 'en'),
      'fr-CA': at('ca.test', 'fr-CA'),
      'da-DK': at('ca.test', 'fr-CA'),
    };
    expect(all.map((site) => site.domains)).toEqual([domains, domains, undefined]);
  });

  test('a site whose own language would be nowhere keeps its prefixes', () => {
    const { all, warnings } = listOf([], { LOCALE_DOMAINS: 'da-DK=dk.test' });
    expect(all[0].domains).toBeUndefined();
    expect(warnings).toEqual(['LOCALE_DOMAINS needs a host name of main for en']);
  });
});

test.each([
  [{ SITE_FOLDERS: '/shop' }, 'SITE_FOLDERS: must be a comma list such as brand-a=/a'],
  [{ SITE_FOLDERS: 'shop=/en' }, 'SITE_FOLDERS: /en is taken by a language or a route'],
  [{ LOCALE_DOMAINS: 'sv-SE=se.test' }, 'LOCALE_DOMAINS: sv-SE is not in LOCALES'],
  [{ LOCALE_DOMAINS: 'en=localhost' }, 'use a name such as en.localhost'],
  [{ LOCALE_DOMAINS: 'en=a.test/shop' }, 'LOCALE_DOMAINS: must be a comma list'],
  [{ LOCALE_DOMAINS: 'en=a.test', PLUGIN_MULTISITE: 'off' }, 'PLUGIN_MULTISITE: must be on'],
])('%j is refused', (env, message) => {
  expect(() => testSettings(env)).toThrow(message);
});
