import { text } from 'node:stream/consumers';
import { testLog, testSettings } from '@tests/support/runtime';
import { createAnswerCache } from '../../cache/answer-cache';
import { createChangeLog } from '../../cache/change-log';
import { tags } from '../../cache/tags';
import { createCms } from '../../cms/client';
import { findSitemap } from './sitemap';
import { xmlOf } from './sitemap-xml';

const SITE = { name: 'main', language: 'en' };

function siteWith(routes, options = {}) {
  const state = { routes, lists: 0, isDown: false };
  async function query({ definitions: [{ name }] }, { language }) {
    if (name.value !== 'Routes') return { site: { siteInfo: {} } };
    if (state.isDown) throw new Error('Down');
    state.lists += 1;
    const results = (state.routes[language] ?? []).map((routePath) => ({
      routePath,
      route: { noIndex: { value: routePath === '/thanks' ? '1' : '' } },
    }));
    return { site: { siteInfo: { routes: { results, pageInfo: { hasNext: false } } } } };
  }
  const [changeLog, settings] = [createChangeLog(), testSettings()];
  const answers = createAnswerCache({ log: testLog().log, changeLog, ...options });
  const cms = createCms({ query, answers, settings });
  const find = (file = '/sitemap.xml', guards = []) =>
    findSitemap(file, SITE, guards, { answers, cms, settings, config: { sitemaps: [] } });
  const listed = async (...asked) =>
    (await text(xmlOf(await find(...asked), ''))).match(/(?<=<loc>)[^<]+/g);
  const publish = () => changeLog.record([[tags.all, changeLog.now()]], 'here');
  return { state, find, listed, publish };
}

test('a sitemap is built again only when what it lists has changed', async () => {
  const { state, find, listed, publish } = siteWith({ en: ['/a', '/b'] });
  const first = await find();
  state.routes = { en: ['/b', '/a'] };
  publish();
  expect(await find()).toBe(first);
  expect(await find('/sitemap-1.xml')).toBe(first);

  state.routes = { en: ['/c', '/b', '/a'] };
  publish();
  expect(await listed()).toEqual(['/a', '/b', '/c']);
});

test('past 50,000 URLs, the sitemap is an index', async () => {
  const { find, listed } = siteWith({ en: Array.from({ length: 50_001 }, (_, n) => `/${n}`) });
  expect(await listed()).toEqual(['/sitemap-1.xml', '/sitemap-2.xml']);
  expect(await listed('/sitemap-2.xml')).toHaveLength(1);
  expect(await find('/sitemap-3.xml')).toBeUndefined();
});

test('protected pages, their translations and NoIndex pages are left out', async () => {
  const { listed } = siteWith({
    en: ['/a', '/members/news', '/thanks'],
    'da-DK': ['/a', '/medlemmer/nyt'],
  });
  const translations = [{ locale: 'da-DK', path: '/medlemmer' }];
  const guard = { path: '/members', login: '/login', except: [], site: 'main', translations };
  expect(await listed()).toHaveLength(4);
  expect(await listed('/sitemap.xml', [guard])).toEqual(['/a', '/da-DK/a']);
});

test('a sitemap whose routes would not fit the cache as they are is fetched and built once', async () => {
  const paths = Array.from({ length: 30_000 }, (_, n) => `/products/category/item-${n}`);
  const { state, find, listed } = siteWith({ en: paths, 'da-DK': paths }, { maxBytes: 2 ** 20 });
  const first = await find('/sitemap-1.xml');
  const { lists } = state;
  expect(await listed('/sitemap-2.xml')).toHaveLength(10_000);
  expect(await find('/sitemap-1.xml')).toBe(first);
  expect(state.lists).toBe(lists);
});

test('in an outage, routes that were stored in the plain form still give a sitemap', async () => {
  const read = async (key) =>
    key.startsWith('["routes"')
      ? { since: 0, value: key.includes('"en"') ? ['/a'] : [] }
      : undefined;
  const { state, listed } = siteWith({}, { store: { read, write: () => undefined } });
  state.isDown = true;
  expect(await listed()).toEqual(['/a']);
});
