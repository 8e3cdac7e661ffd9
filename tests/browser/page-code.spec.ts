import { setTimeout as sleep } from 'node:timers/promises';
import { page as pageFile, richText, startCms } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const TALL = richText('<p style="height:4000px">Text</p>');
const FAR = { component: 'Far' };
const WITH_PATH = { ...FAR, params: { FieldNames: 'WithPath' } };
const MENU = {
  component: 'LinkList',
  fields: {
    Links: ['/plain', '/top', '/third', '/en/second', '/da-DK/second'].map((href) => ({
      href,
      text: href,
    })),
  },
};
const withFooter = (footer) => ({
  title: 'A page',
  placeholders: { 'headless-main': [MENU, TALL], 'headless-footer': [footer] },
});

let cms, host, origin;
test.beforeAll(async () => {
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/en/plain.yaml': pageFile([MENU, richText('<h1>Plain</h1>')]),
    'main/en/top.yaml': pageFile([FAR]),
    'main/en/index.yaml': withFooter(FAR),
    'main/en/head.yaml': withFooter({ ...FAR, params: { FieldNames: 'WithHead' } }),
    'main/en/path.yaml': withFooter(WITH_PATH),
    'main/en/third.yaml': withFooter(WITH_PATH),
    'main/en/second.yaml': withFooter(FAR),
    'main/da-DK/second.yaml': withFooter(FAR),
  });
  // The local CMS gives each page's footer a uid of its own, where a page design shares one.
  cms.intercept = (_, answer) => {
    const footer =
      answer.data?.layout?.item?.rendered.sitecore.route.placeholders['headless-footer'];
    if (footer?.[0]) footer[0].uid = 'footer';
  };
  host = await startHost(cms.settings);
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));
// A script may still be on its way through `watchFar` when a test ends.
test.afterEach(({ page }) => page.unrouteAll({ behavior: 'ignoreErrors' }));

/** Notes the script that has the component `Far`, which waits for `release` if it is held. */
async function watchFar(page, { isHeld = false, fails = false } = {}) {
  const far = { urls: [], release: undefined, isReloaded: false };
  page.on(
    'request',
    (each) => each.isNavigationRequest() && (far.isReloaded = far.urls.length > 0),
  );
  const released = new Promise((resolve) => (far.release = resolve));
  await page.route('**/_next/static/chunks/*.js', async (route) => {
    const response = await route.fetch();
    if (!(await response.text()).includes('the code of Far')) return route.fulfill({ response });
    far.urls.push(new URL(route.request().url()).pathname);
    if (fails && !far.isReloaded) return route.abort();
    if (isHeld) await released;
    await route.fulfill({ response });
  });
  return far;
}

const link = (page, name) => page.getByRole('link', { name, exact: true });
const button = (page) => page.getByRole('button', { name: /^Far clicks/ });
const isAwake = (page) =>
  button(page).evaluate((element) => Object.keys(element).some((key) => key.startsWith('__react')));

test("a page loads only its own components' code, and its HTML names that", async ({ page }) => {
  const far = await watchFar(page);
  await open(page, `${origin}/plain`);
  expect(far.urls).toEqual([]);
  await open(page, `${origin}/top`);
  expect((await host.get('/top')).body).toContain(`src="${far.urls[0]}"`);
  await button(page).click();
  await expect(page.locator('section')).toHaveText(/^Loaded in enFar clicks: 1/);
});

test('the pointer fetches the code, and a click keeps the old page until it is there', async ({
  page,
}) => {
  const far = await watchFar(page, { isHeld: true });
  await open(page, `${origin}/plain`);
  await link(page, '/top').hover();
  await expect.poll(() => far.urls).toHaveLength(1);
  await link(page, '/top').click();
  await expect(page).toHaveURL(`${origin}/top`);
  await expect(page.locator('h1')).toBeVisible();
  far.release();
  await expect(button(page)).toBeVisible();
  expect(await stayedOnClient(page)).toBe(true);
});

test('a page that shows late, and has gone since, does not undo the next click', async ({
  page,
  complaints,
}) => {
  const far = await watchFar(page, { isHeld: true });
  await page.clock.setFixedTime('2030-01-01T12:00:00');
  await open(page, `${origin}/plain`);
  // Data this old is shown first, and then checked.
  await page.clock.setFixedTime('2030-01-01T12:00:02');
  await page.route(/top\.json/, (route) => route.fulfill({ status: 404, json: {} }));
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/head\.json/, (route) => released.then(() => route.continue()));

  await link(page, '/top').dispatchEvent('click');
  await expect(page).toHaveURL(`${origin}/top`);
  await Promise.all([
    page.waitForRequest(/head\.json/),
    page.evaluate(() => void window.next.router.push('/head')),
  ]);
  far.release();
  await expect(button(page)).toBeVisible();
  await sleep(300);
  release();
  await expect(page).toHaveURL(`${origin}/head`);
  expect(await stayedOnClient(page)).toBe(true);
  await expectOnly(complaints, /status of 404/);
});

test('a click whose code cannot be had loads the page in full', async ({ page, complaints }) => {
  await watchFar(page, { fails: true });
  await open(page, `${origin}/plain`);
  await link(page, '/top').click();
  await expect(button(page)).toBeVisible();
  expect(await stayedOnClient(page)).toBe(false);
  await expectOnly(complaints, /ERR_FAILED|chunk/i);
});

test('a footer has its HTML at once, and its code when it comes near', async ({ page }) => {
  const far = await watchFar(page);
  await open(page, `${origin}/?utm_source=mail`);
  const box = await page.locator('section').boundingBox();
  await expect(page.locator('section')).toHaveText(/^Loaded in en/);
  expect(far.urls).toEqual([]);

  await page.mouse.wheel(0, 3200);
  await expect.poll(() => isAwake(page)).toBe(true);
  await expect(page.locator('section')).not.toBeInViewport();
  await page.evaluate(() => scrollTo(0, 0));
  expect(await page.locator('section').boundingBox()).toEqual(box);
  await link(page, 'Far link').click();
  await expect(page.locator('h1')).toHaveText('Plain');
  expect(await stayedOnClient(page)).toBe(true);
});

test('a click that comes before the code is not lost', async ({ page }) => {
  const far = await watchFar(page, { isHeld: true });
  await open(page, origin);
  await button(page).click();
  far.release();
  await expect(button(page)).toHaveText('Far clicks: 1');
  await expect(button(page)).toBeFocused();
});

test('nor is one whose press comes before the code, and its release after', async ({ page }) => {
  const far = await watchFar(page, { isHeld: true });
  await open(page, origin);
  await button(page).hover();
  await page.mouse.down();
  await expect.poll(() => far.urls).toHaveLength(1);
  await Promise.all([page.waitForResponse(`**${far.urls[0]}`), far.release()]);
  await page.evaluate(() => new Promise((done) => setTimeout(done, 100)));
  await page.mouse.up();
  await expect(button(page)).toHaveText('Far clicks: 1');
});

test('the keyboard reaches it, and keeps its place', async ({ page }) => {
  const far = await watchFar(page, { isHeld: true });
  await open(page, origin);
  await link(page, '/da-DK/second').focus();
  for (let presses = 0; presses < 3; presses += 1) await page.keyboard.press('Tab');
  far.release();
  await expect.poll(() => isAwake(page)).toBe(true);
  await expect(link(page, 'Far link')).toBeFocused();
});

test('it waits through a click that leaves it as it is, and follows a change of language', async ({
  page,
}) => {
  const far = await watchFar(page);
  await open(page, origin);
  await link(page, '/en/second').click();
  await expect(page).toHaveURL(`${origin}/second`);
  await page.waitForLoadState('networkidle');
  await expect(page.locator('section')).toHaveText(/^Loaded in en/);
  expect(far.urls).toEqual([]);
  await link(page, '/da-DK/second').click();
  await expect(page.locator('section')).toHaveText(/^Loaded in da-DK/);
});

test('one that reads the page follows each click', async ({ page }) => {
  const far = await watchFar(page);
  await open(page, `${origin}/path`);
  expect(far.urls).toEqual([]);
  await link(page, '/third').click();
  await expect(page.locator('section')).toHaveText('At /third');
});

test('an early click on a link within the page reaches its handler', async ({ page }) => {
  const far = await watchFar(page, { isHeld: true });
  await open(page, origin);
  await link(page, 'Far tab').click();
  far.release();
  await expect(button(page)).toHaveText('Far clicks: 1');
  await expect(page).toHaveURL(/#more$/);
});

test('if its code cannot be had, scrolling changes nothing, and a click loads the page again', async ({
  page,
  complaints,
}) => {
  const checks = [];
  page.on('request', (request) => request.url().includes('_fresh') && checks.push(request));
  const far = await watchFar(page, { fails: true });
  await open(page, origin);
  await button(page).scrollIntoViewIfNeeded();
  // The bundler tries twice.
  await expect.poll(() => complaints).toHaveLength(2);
  expect([far.urls.length, checks, await stayedOnClient(page)]).toEqual([2, [], true]);
  await Promise.all([page.waitForEvent('load'), button(page).click()]);
  await expect.poll(() => isAwake(page)).toBe(true);
  await expectOnly(complaints, /ERR_FAILED|chunk/i);
});

test('one that writes in the head hydrates with the page', async ({ page }) => {
  const far = await watchFar(page);
  await open(page, `${origin}/head`);
  expect(far.urls).toHaveLength(1);
  await expect(page).toHaveTitle('From below');
});
