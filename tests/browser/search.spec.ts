import { TEST_SITE } from '@tests/support/build-test-site';
import { page as pageFile } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { MAIN_SITE, startServices } from '@tests/support/services';
import { settingsFor } from '../../local-cms/host-settings';
import { startLocalCms } from '../../local-cms/server';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

let cms, host, origin;
test.beforeAll(async () => {
  cms = await startLocalCms({ contentDir: `${TEST_SITE}/content`, report: () => undefined });
  host = await startHost(settingsFor(cms));
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));

const field = (page) => page.getByRole('combobox', { name: 'Search this site' });
const status = (page) => page.locator('main').getByRole('status');
const titles = (page) => page.locator('.search-results h2');
const OPEN = { 'access-control-allow-origin': '*' };

test('a visitor searches, sorts, filters and pages by keyboard, and goes back', async ({
  page,
}) => {
  await open(page, `${origin}/search?utm_source=mail`);
  await expect(titles(page)).toHaveCount(8);
  const toHost = [];
  page.on(
    'request',
    (request) => request.url().includes('/_next/data') && toHost.push(request.url()),
  );
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await field(page).focus();
  await page.keyboard.type('isl');
  const suggestions = page.getByRole('listbox').getByRole('option');
  await expect(suggestions).toHaveText(['islands', 'island']);
  await press('Escape');
  await expect(suggestions).toHaveCount(0);
  await press('ArrowDown');
  await expect(suggestions).toHaveCount(2);
  await press('ArrowDown', 'ArrowUp', 'ArrowUp');
  await expect(page.getByRole('option', { selected: true, name: /^island$/ })).toBeVisible();
  expect(await axeViolations(page)).toEqual([]);
  await press('Enter');
  await expect(page).toHaveURL(`${origin}/search?q=island&utm_source=mail`);
  await expect(status(page)).toHaveText('Results: 6');
  await expect(field(page)).toBeFocused();

  await press('Tab', 'Tab', 'End');
  await expect(titles(page).first()).toHaveText('A fifth island');
  await press('Tab', 'Space');
  await expect(page).toHaveURL(
    `${origin}/search?q=island&f.Type=Article&sort=title&utm_source=mail`,
  );
  await expect(status(page)).toHaveText('Results: 4');
  await expect(page.getByRole('checkbox', { name: 'Article' })).toBeFocused();

  await field(page).fill('');
  await press('Enter');
  await expect(status(page)).toHaveText('Results: 25');
  await page.getByRole('button', { name: 'Next' }).press('Enter');
  await expect(page.getByText('2 / 4')).toBeVisible();
  await expect(status(page)).toBeFocused();

  await page.goBack();
  await page.goBack();
  await expect(field(page)).toHaveValue('island');
  await expect(titles(page)).toHaveCount(4);
  expect(toHost.filter((url) => /[?&](q|sort)=/.test(url))).toEqual([]);
  await titles(page).first().getByRole('link').press('Enter');
  await expect(page.locator('h1')).toHaveText('A fifth island');
  await page.goBack();
  await expect(titles(page)).toHaveCount(4);
  expect(await stayedOnClient(page)).toBe(true);
});

test('a link to a search asks once, and a filter with no results can be taken off', async ({
  page,
}) => {
  const asked = [];
  page.on(
    'request',
    (request) => request.url().endsWith('/v1/search') && asked.push(request.postDataJSON()),
  );
  await open(page, `${origin}/search?q=island&f.Category=gone`);
  await expect(status(page)).toHaveText('Nothing matches that search.');
  expect(asked).toMatchObject([{ query: { keyphrase: 'island' }, locale: 'en', limit: 8 }]);
  await page.getByRole('checkbox', { name: 'gone' }).press('Space');
  await expect(status(page)).toHaveText('Results: 6');
  await expect(status(page)).toBeFocused();

  await titles(page).first().getByRole('link').click();
  await expect(field(page)).toHaveCount(0);
  asked.length = 0;
  await page.goBack();
  await expect(status(page)).toHaveText('Results: 6');
  expect(asked).toMatchObject([{ query: { keyphrase: 'island' } }]);
});

test('suggestions for earlier words are not offered for new ones', async ({ page }) => {
  await open(page, `${origin}/search`);
  const suggestions = page.getByRole('listbox').getByRole('option');
  await field(page).fill('isl');
  await expect(suggestions).toHaveCount(2);
  await page.route('**/v1/search/suggest', () => undefined);
  await field(page).fill('Islands');
  await expect(suggestions).toHaveText(['islands']);
  await field(page).fill('memb');
  await expect(suggestions).toHaveCount(0);
});

test('a click that leaves the site is reported while the view is still on its way', async ({
  page,
}) => {
  const content = [{ title: 'Away', url: `http://127.0.0.1:${host.port}/about` }];
  await page.route('**/v1/search', (route) =>
    route.fulfill({ json: { content, total: 1 }, headers: OPEN }),
  );
  // Playwright does not see the calls of a page that is closing.
  await page.addInitScript(() => {
    const send = fetch;
    window.fetch = (url, init) => {
      if (url !== '/api/events') return send(url, init);
      localStorage.last = init.body;
      return new Promise(() => undefined);
    };
  });
  await open(page, `${origin}/search?q=away`);
  await page.getByRole('link', { name: 'Away' }).click();
  await page.waitForURL(content[0].url);
  await page.goto(`${origin}/healthz`);
  expect(JSON.parse(await page.evaluate(() => localStorage.last))).toMatchObject({
    core: { interactionType: 'clicked' },
  });
});

test('a failed search can be tried again', async ({ page, complaints }) => {
  await page.route('**/v1/search', (route) => route.fulfill({ status: 503, headers: OPEN }));
  await open(page, `${origin}/search?q=island`);
  await expect(status(page)).toHaveText('The search did not work.');
  await expectOnly(complaints, /503/);
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).press('Enter');
  await expect(status(page)).toHaveText('Results: 6');
  await expect(status(page)).toBeFocused();
});

test("what the index holds stays text, and a script's address is no link", async ({ page }) => {
  const content = [
    { title: '<b>Bold</b>', url: 'javascript:alert(1)', Category: ['a', {}, 7] },
    { Titel: 'Not mapped' },
  ];
  await page.route('**/v1/search', (route) =>
    route.fulfill({ json: { content, total: 1 }, headers: OPEN }),
  );
  await open(page, `${origin}/search`);
  await expect(page.locator('.search-results li')).toHaveText(['<b>Bold</b>a, 7', '']);
  await expect(titles(page)).toHaveCount(1);
  await expect(page.locator('.search-results a')).toHaveCount(0);
});

test('a page lists others that are like it', async ({ page }) => {
  await open(page, `${origin}/trips/first-strokes`);
  await expect(page.locator('.similar-pages a')).toHaveCount(3);
  expect(await axeViolations(page)).toEqual([]);
});

test('a search and a click are reported, with consent only', async ({ page, context }) => {
  const search = JSON.stringify({
    searchIndex: 'main',
    fieldsMapping: { title: 'title', link: 'url' },
  });
  const services = await startServices({
    ...MAIN_SITE,
    'main/en/find.yaml': pageFile([{ component: 'SearchExperience', fields: { search } }]),
  });
  const own = await startHost({ ...services.settings, CONSENT_COOKIE: 'consent' });
  const url = `http://localhost:${own.port}`;
  const sessionIds = () =>
    services.callsTo(/search$/).flatMap(({ body }) => (body ? JSON.parse(body).sessionId : []));
  try {
    await open(page, `${url}/find?q=secret`);
    await expect(status(page)).toHaveText('Nothing matches that search.');
    await page.waitForLoadState('networkidle');
    await context.addCookies([{ name: 'consent', value: 'yes', url }]);
    await field(page).fill('home');
    await field(page).press('Enter');
    await titles(page).getByRole('link', { name: 'Home' }).click();
    const event = (interactionType) => ({
      ...{ type: 'search', siteId: 'main', name: 'find', language: 'en' },
      core: { interactionType, keyword: 'home', nullResults: false },
    });
    await expect.poll(services.events).toMatchObject([event('viewed'), event('clicked')]);

    await open(page, `${url}/find?q=home`);
    await context.clearCookies({ name: 'consent' });
    await field(page).fill('secret');
    await field(page).press('Enter');
    await expect.poll(sessionIds).toEqual(['', '', services.events()[0].browser_id, '']);
  } finally {
    await Promise.all([own.stop(), services.close()]);
  }
});
