import { cmsRule, testChain, testRuntime } from '@tests/support/runtime';
import { isFileGuarded } from '../page-props/dictionary-file';

const row = (name, more = {}) => ({ name, hostname: 'main.test|dk.test', language: 'en', ...more });
const sites = [
  row('main'),
  row('a', { virtualFolder: '/a' }),
  row('b', { virtualFolder: '/b' }),
  row('other', { hostname: 'other.test' }),
];
const own = { pages: ['/a/cart'], files: ['/a/docs/list.txt', '/logo.svg'] };
const ACCESS = { ACCESS_JWT_SECRET: 'j'.repeat(40) };

const guardedBy = (...entries) =>
  testRuntime({
    ...{ sites, own, env: ACCESS, redirects: [cmsRule('/basket', '/cart')] },
    config: { protectedPaths: entries.map((entry) => ({ login: '/login', ...entry })) },
  });

describe.each([
  [[{ path: '/cart' }, { path: '/docs' }]],
  [[{ path: '/a/cart' }, { path: '/a/docs' }]],
  [[{ path: '/a' }]],
  [[{ path: '/', sites: ['a'] }]],
])('under %j', (entries) => {
  const visit = testChain(guardedBy(...entries));

  test.each(
    ['/a', '/a/a', '/b/a', 'http://other.test/a'].flatMap((start) => [
      `${start}/cart`,
      `${start}/docs/list.txt`,
    ]),
  )("the folder's own %s needs a login", async (url) => {
    expect((await visit(url)).answer).toMatchObject({ status: 302 });
  });

  test.each(['/', '/b', '/logo.svg', '/a/login', '/api/events'])('%s is open', async (url) => {
    expect((await visit(url)).answer).toBeUndefined();
  });
});

test('a closed folder has no dictionary file', () => {
  const runtime = guardedBy({ path: '/a' });
  const isClosed = (folder) => isFileGuarded({ name: 'any', folder }, 'f'.repeat(32), runtime);
  expect([isClosed('/a'), isClosed('/b')]).toEqual([true, false]);
});

test('a rule sees the folder only if it names it', async () => {
  const redirects = [cmsRule('^/([^/]+)/([^/]+)$', '/x/y/$2'), cmsRule('^\\/a\\/old-(.*)$', '/$1')];
  const visit = testChain(testRuntime({ sites, redirects }));
  expect((await visit('/a/about')).answer).toBeUndefined();
  expect((await visit('/a/old-news')).answer).toMatchObject({ location: '/a/news' });
});

describe('on a domain of another language', () => {
  const env = {
    ...ACCESS,
    LOCALE_DOMAINS: 'en=main.test,da-DK=dk.test',
    ALLOW_SITE_OVERRIDE: 'on',
  };
  const redirects = [cmsRule('/old', '/about', { isLanguagePreserved: false })];
  const config = { protectedPaths: [{ path: '/members', login: '/en/login' }] };
  const visit = testChain(testRuntime({ sites, env, redirects, config }));

  test.each([
    ['/old', 'https://main.test/about'],
    ['/members', 'https://main.test/login?returnTo=http%3A%2F%2Fdk.test%2Fmembers'],
  ])('%s leads to %s', async (path, location) => {
    expect((await visit(`http://dk.test${path}`)).answer).toMatchObject({ location });
  });

  test('sc_site keeps the language', async () => {
    expect((await visit('http://dk.test/om?sc_site=main')).route.locale).toBe('da-DK');
  });
});
