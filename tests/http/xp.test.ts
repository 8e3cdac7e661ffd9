import { page, startCms } from '@tests/support/cms';
import {
  EDITING_SECRET,
  editableText,
  editorPayload,
  postJson,
  RENDER,
} from '@tests/support/editing';
import { eventually, startHost } from '@tests/support/host';
import { shows, WEBHOOK, webhook } from '@tests/support/publish';
import { guidOf } from '../../local-cms/ids';

const phrases = Object.fromEntries(Array.from({ length: 120 }, (_, n) => [`phrase.${n}`, `${n}`]));

let cms, host;
beforeAll(async () => {
  const files = {
    'main/site.yaml': { hostName: '*', language: 'en', llmsTxt: '# Main' },
    'main/en/index.yaml': page([{ component: 'ChildPages' }, { component: 'LanguageSwitcher' }]),
    'main/en/about.yaml': page([{ component: 'Phrase' }], { title: 'About us' }),
    'main/en/_dictionary.yaml': { ...phrases, greeting: 'Good day' },
    'main/en/_404.yaml': page('Lost at sea'),
    'main/en/_500.yaml': page('Run aground'),
    'main/da-DK/om.yaml': page([{ component: 'Phrase' }], { translationOf: '/about' }),
    'main/da-DK/_dictionary.yaml': { greeting: 'Goddag' },
  };
  cms = await startCms(files, 'xp');
  host = await startHost({
    ...cms.settings,
    ...WEBHOOK,
    JSS_EDITING_SECRET: EDITING_SECRET,
    CANONICAL_ORIGIN: 'https://main.test',
  });
});
afterAll(() => Promise.all([host.stop(), cms.close()]));

test.each([
  ['/', 200, 'About us'],
  ['/about', 200, 'Good day'],
  ['/about', 200, 'hrefLang="da-DK" href="https://main.test/da-DK/om"'],
  ['/da-DK/om', 200, 'Goddag'],
  ['/nowhere', 404, 'Lost at sea'],
  ['/da-DK/nowhere', 404, 'Lost at sea'],
  ['/robots.txt', 200, 'Allow: /\n\nSitemap: https://main.test/sitemap.xml'],
  ['/sitemap-index.xml', 200, '<sitemap><loc>https://main.test/sitemap.xml<'],
  ['/llms.txt', 404, 'no llms.txt'],
  ['/readyz', 200, '"cms":"up"'],
])('%s answers %d with %j', async (path, status, words) => {
  expect(await host.get(path)).toMatchObject({ status, visible: expect.stringContaining(words) });
});

test('the sitemap lists the pages that a search finds, less the error pages', async () => {
  const { body } = await host.get('/sitemap.xml');
  expect([...body.matchAll(/main.test(.*?)</g)].map(([, path]) => path)).toEqual([
    '/',
    '/about',
    '/da-DK/om',
  ]);
});

test('Experience Editor gets its page, and so does a request for a version', async () => {
  const payload = editorPayload({ 'headless-main': [editableText('<i>Unsaved</i>')] });
  expect(JSON.parse((await postJson(host, RENDER, payload)).body).html).toContain('<i>Unsaved</i>');
  const query = `secret=${EDITING_SECRET}&sc_site=main&sc_lang=en&route=/&mode=edit&sc_version=1`;
  expect(
    await shows(host, `${RENDER}?${query}&sc_itemid=${guidOf('main', '/about')}`, 'Good day'),
  ).toBe(true);
});

test("the end of a publish brings new phrases, and none of this has troubled the host's log", async () => {
  await cms.change({ 'main/en/_dictionary.yaml': { greeting: 'Ahoy' } });
  await webhook(host, { EventName: 'publish:end' });
  await eventually(() => shows(host, '/about', 'Ahoy'));
  // These two come from the test site itself.
  const troubles = host
    .logs()
    .filter(({ level, msg }) => level !== 'info' && !/workspace root|PLUGIN_ACCESS/.test(msg));
  expect(troubles).toEqual([]);
});

test("in an outage, an unseen page gets the site's 500 page", async () => {
  cms.fault = 500;
  expect(await host.get('/unseen')).toMatchObject({
    status: 500,
    visible: expect.stringContaining('Run aground'),
  });
});
