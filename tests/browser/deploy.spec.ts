import { page as pageFile, richText, startCms } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const LOAD_FAULT = /404|503|Failed to load|ERR_|MIME type/;

let cms, host, origin;
test.beforeAll(async () => {
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/en/index.yaml': pageFile([
      richText('<input name="note"> <a href="/lazy">Follow</a> <a href="/late">Later</a>'),
    ]),
    'main/en/late.yaml': pageFile([richText('<input name="note">'), { component: 'Lazy' }]),
    'main/en/lazy.yaml': pageFile([richText('<input name="note">'), { component: 'VisitorPanel' }]),
  });
  host = await startHost(cms.settings);
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));

const isFresh = (url) => new URL(url).searchParams.has('_fresh');
const hydrated = (page) => page.waitForFunction(() => window.next?.router?.isReady);

/** Plays a CDN with a copy of /lazy whose files are gone. It gives the list of the documents that were loaded. */
async function holdOldCopy(page, answerFresh) {
  const { body, headers } = await host.get('/lazy');
  const old = {
    contentType: 'text/html',
    headers: { 'content-security-policy': headers['content-security-policy'] },
    body: body.replaceAll('/_next/static/', '/_next/static/gone/'),
  };
  const loads = [];
  await page.route(`${origin}/lazy*`, (route, request) => {
    if (request.isNavigationRequest()) loads.push(request.url());
    return isFresh(request.url()) ? answerFresh(route, old) : route.fulfill(old);
  });
  return loads;
}

/** Until the next document is loaded, the scripts that the tab has not fetched yet are gone. */
async function deploy(page, beforeAnswer = () => undefined) {
  let isOldTab = true;
  page.on('request', (request) => request.isNavigationRequest() && (isOldTab = false));
  await page.route('**/_next/static/**', async (route) => {
    if (!isOldTab) return route.continue();
    await beforeAnswer();
    return route.fulfill({ status: 404 });
  });
}

test("a CDN's copy of an old page gives way to a whole one, at the same address", async ({
  page,
  complaints,
}) => {
  const loads = await holdOldCopy(page, (route) => route.continue());
  await page.goto(`${origin}/lazy?q=a%20b#part`, { waitUntil: 'commit' });
  await hydrated(page);
  await expect(page.locator('.visitor-panel')).toBeVisible();
  expect(page.url()).toBe(`${origin}/lazy?q=a%20b#part`);
  expect(await page.evaluate(() => window.next.router.query._fresh)).toBeUndefined();
  expect(loads).toHaveLength(2);
  await expectOnly(complaints, LOAD_FAULT);
});

for (const [when, answerFresh, count] of [
  ['the CDN ignores the query', (route, old) => route.fulfill(old), 2],
  ['the host is down', (route) => route.fulfill({ status: 503 }), 1],
  ['the network is down', (route) => route.abort(), 1],
  [
    'the parameter is redirected away',
    (route) => route.fulfill({ status: 302, headers: { location: '/lazy' } }),
    1,
  ],
]) {
  test(`the old page stays, with no loop, when ${when}`, async ({ page, complaints }) => {
    const loads = await holdOldCopy(page, answerFresh);
    await page.goto(`${origin}/lazy`, { waitUntil: 'commit' });
    await expect.poll(() => loads.length).toBe(count);
    await page.waitForLoadState('networkidle');
    await page.waitForTimeout(500);
    expect([loads.length, page.url()]).toEqual([count, `${origin}/lazy`]);
    await expectOnly(complaints, LOAD_FAULT);
  });
}

test('an open tab gets a lazy component that is gone, and Back still works', async ({
  page,
  complaints,
}) => {
  await open(page, origin);
  await page.fill('[name=note]', 'Left behind by the click');
  await deploy(page);
  await page.click('text=Follow');
  await expect(page.locator('.visitor-panel')).toBeVisible();
  expect([page.url(), await stayedOnClient(page)]).toEqual([`${origin}/lazy`, false]);
  await page.goBack();
  await expect(page.getByText('Follow')).toBeVisible();
  await expectOnly(complaints, LOAD_FAULT);
});

test('a page on which the visitor has typed is not loaded again', async ({ page, complaints }) => {
  await open(page, origin);
  let release;
  const typed = new Promise((resolve) => (release = resolve));
  await deploy(page, () => typed);
  await page.click('text=Later');
  await expect(page.getByText('Follow')).toBeHidden();
  await page.fill('[name=note]', 'Half a letter');
  const asked = page.waitForResponse((response) => isFresh(response.url()));
  release();
  await asked;
  await page.waitForTimeout(500);
  expect(await stayedOnClient(page)).toBe(true);
  await expect(page.locator('[name=note]')).toHaveValue('Half a letter');
  await expectOnly(complaints, LOAD_FAULT);
});
