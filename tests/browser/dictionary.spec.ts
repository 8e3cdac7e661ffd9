import { page as pageFile, startCms } from '@tests/support/cms';
import { largeDictionary, ODD_PHRASE } from '@tests/support/dictionary';
import { eventually, startHost } from '@tests/support/host';
import { shows, WEBHOOK, webhook } from '@tests/support/publish';
import { expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const FILES = '**/api/sitecore/dictionary/**';

let cms, host, origin;
test.beforeAll(async () => {
  const greeting = pageFile([{ component: 'Phrase' }, { component: 'Lazy' }]);
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/en/_dictionary.yaml': { ...largeDictionary('Ahoy'), 'page.skip': ODD_PHRASE },
    'main/en/index.yaml': greeting,
    'main/en/about.yaml': greeting,
    'main/da-DK/_dictionary.yaml': largeDictionary('Halløj'),
    'main/da-DK/index.yaml': greeting,
    'main/da-DK/about.yaml': greeting,
  });
  host = await startHost({ ...cms.settings, ...WEBHOOK });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));

/** Notes each text that the greeting has had. */
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    window.greetings = new Set();
    new MutationObserver(() => {
      const text = document.querySelector('main p')?.textContent;
      if (text) window.greetings.add(text);
    }).observe(document, { subtree: true, childList: true, characterData: true });
  }),
);
const greetings = (page) => page.evaluate(() => [...window.greetings]);
const go = (page, path, locale) =>
  page.evaluate(([to, locale]) => void window.next.router.push(to, to, { locale }), [path, locale]);
/** This component renders only in the browser. */
const counter = (page) => page.getByRole('button', { name: 'Clicked' });

/** Holds the next file back, and gives its route. */
async function holdFile(page) {
  let arrive;
  const held = new Promise((resolve) => (arrive = resolve));
  await page.route(FILES, arrive, { times: 1 });
  return { held };
}

test('the file is fetched once, for all pages', async ({ page }) => {
  const asked = [];
  page.on('request', (request) => request.url().includes('/dictionary/') && asked.push(request));
  await open(page, origin);
  await counter(page).click();
  await go(page, '/about', 'en');
  await expect(page).toHaveURL(`${origin}/about`);
  expect(await page.locator('a[href^="#"]').first().textContent()).toBe(ODD_PHRASE);
  expect([asked.length, await greetings(page)]).toEqual([1, ['Ahoy']]);
});

test("hydration waits for a slow file, and keeps the server's phrases on screen", async ({
  page,
}) => {
  const { held } = await holdFile(page);
  await page.goto(origin, { waitUntil: 'domcontentloaded' });
  await page.waitForFunction(() => window.next?.router);
  await expect(counter(page)).toHaveCount(0);
  await (await held).continue();
  await counter(page).click();
  expect(await greetings(page)).toEqual(['Ahoy']);
});

test('a first page whose file fails tries again', async ({ page, complaints }) => {
  await page.route(FILES, (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.goto(origin);
  await counter(page).click();
  expect(await greetings(page)).toEqual(['Ahoy']);
  await expectOnly(complaints, /503/);
});

test('a click to another language keeps the old page until the new file is there', async ({
  page,
}) => {
  await open(page, origin);
  const { held } = await holdFile(page);
  await go(page, '/', 'da-DK');
  const route = await held;
  await counter(page).click();
  await expect(counter(page)).toHaveText('Clicked 1');
  expect(await greetings(page)).toEqual(['Ahoy']);
  await route.continue();
  await expect.poll(() => greetings(page)).toEqual(['Ahoy', 'Halløj']);
  await page.goBack();
  await expect(page.locator('main p')).toHaveText('Ahoy');
  expect(await stayedOnClient(page)).toBe(true);
});

test('a click whose file fails becomes a full load', async ({ page, complaints }) => {
  await open(page, origin);
  await page.route(FILES, (route) => route.fulfill({ status: 503 }), { times: 1 });
  await go(page, '/about', 'da-DK');
  await expect(page.locator('main p')).toHaveText('Halløj');
  expect([page.url(), await stayedOnClient(page)]).toEqual([`${origin}/da-DK/about`, false]);
  await expectOnly(complaints, /503/);
});

test('a click after a publish brings the new phrases', async ({ page }) => {
  await open(page, `${origin}/da-DK`);
  await cms.change({ 'main/da-DK/_dictionary.yaml': largeDictionary('Ohøj') });
  await webhook(host, { EventName: 'publish:end' });
  await eventually(() => shows(host, '/da-DK/about', 'Ohøj'));
  await go(page, '/about', 'da-DK');
  await expect.poll(() => greetings(page)).toEqual(['Halløj', 'Ohøj']);
  expect(await stayedOnClient(page)).toBe(true);
});
