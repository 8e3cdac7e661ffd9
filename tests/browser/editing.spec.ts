import { once } from 'node:events';
import { createServer } from 'node:http';
import { TEST_SITE } from '@tests/support/build-test-site';
import { chrome, editableText, editorPayload, postJson, RENDER } from '@tests/support/editing';
import { freePort, startHost } from '@tests/support/host';
import { settingsFor } from '../../local-cms/host-settings';
import { startLocalCms } from '../../local-cms/server';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

let cms, host;
test.beforeAll(async () => {
  const hostPort = await freePort();
  cms = await startLocalCms({ contentDir: `${TEST_SITE}/content`, hostPort });
  host = await startHost({ ...settingsFor(cms), PORT: String(hostPort) });
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));

const hydrated = (frame) =>
  expect.poll(() => frame.locator('body').evaluate(() => Boolean(window.next?.router))).toBe(true);

// The desk is on 127.0.0.1 and the host on localhost, so the frame is cross-site.
for (const [editor, path, mark] of [
  ['Pages (metadata)', '/about', 'code[chrometype=field]'],
  ['Experience Editor (chromes)', '/contact', 'code[chrometype=placeholder][key=headless-main]'],
]) {
  test(`an author edits a draft by ${editor}, and visitors see it once it is published`, async ({
    page,
    context,
  }) => {
    await page.goto(`${cms.origin}/desk`);
    for (const [label, option] of [
      ['Page', path],
      ['Editor', editor],
    ]) {
      await page.getByLabel(label, { exact: true }).selectOption({ label: option });
      await page.waitForLoadState('networkidle');
    }
    await page.getByLabel('Title', { exact: true }).fill('Words <in> draft');
    await page.getByRole('button', { name: 'Save draft' }).click();

    const frame = page.frameLocator('iframe');
    await expect(frame.locator('h1')).toHaveText('Words <in> draft');
    await hydrated(frame);
    await expect(frame.locator(mark).first()).toBeAttached();
    await expect(frame.locator('#footer')).toHaveCSS('background-color', 'rgb(15, 59, 74)');
    await expect(frame.locator('.title')).toHaveCSS('padding-left', '12px');
    expect(await context.cookies()).toEqual([]);
    expect((await host.get(path)).body).not.toContain('draft');

    await page.getByRole('button', { name: 'Publish' }).click();
    await expect
      .poll(async () => (await host.get(path)).visible)
      .toContain('Words &lt;in&gt; draft');
  });
}

test("on the CMS's origin, the page hydrates and loads its lazy chunks from the host", async ({
  page,
}) => {
  const main = [
    chrome('placeholder', 'open', { key: 'main' }),
    editableText('<i>Unsaved</i>'),
    { componentName: 'Lazy' },
    { componentName: 'Framed' },
    chrome('placeholder', 'close'),
  ];
  const { body } = await postJson(
    host,
    RENDER,
    editorPayload({ 'headless-main': main }, { jssEditingSecret: cms.secret }),
  );
  const sitecore = createServer((_, response) =>
    response.setHeader('content-type', 'text/html').end(JSON.parse(body).html),
  );
  await once(sitecore.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${sitecore.address().port}/?sc_mode=edit`;
  await page.addInitScript(
    () =>
      (window.Sitecore = {
        PageModes: { ChromeManager: { resetChromes: () => (window.wasReset = true) } },
      }),
  );
  await page.goto(url);
  await page.getByRole('button', { name: 'Clicked 0' }).click();
  await expect(page.getByRole('button', { name: 'Clicked 1' })).toBeVisible();
  await expect(page.locator('code[key=main] ~ * .scLooseFrameZone')).toBeAttached();
  await expect(page).toHaveURL(url);
  expect(await page.evaluate(() => window.wasReset)).toBe(true);
});

test('a reviewer follows a preview link from page to page, and leaves', async ({ page }) => {
  await page.goto(`${cms.origin}/desk?path=/trips`);
  await page.getByLabel('Title', { exact: true }).fill('Draft trips');
  await page.getByRole('button', { name: 'Save draft' }).click();
  await page.waitForLoadState('networkidle');

  const { body } = await postJson(
    host,
    '/api/editing/preview',
    { path: '/', variant: 'canada' },
    { 'x-editing-secret': cms.secret },
  );
  await open(page, JSON.parse(body).url);
  await expect(page.locator('h1')).toHaveText('From our slipway to your lake');
  await page.getByRole('link', { name: 'Find a trip' }).click();
  await expect(page.locator('h1')).toHaveText('Draft trips');
  expect(await stayedOnClient(page)).toBe(true);

  await page.getByRole('complementary', { name: 'Preview' }).getByRole('link').click();
  await expect(page.locator('h1')).toHaveText('Guided trips');
  await expect(page).toHaveURL(`${cms.hostUrl}/trips`);
});

const field = (page, label) => page.getByLabel(label, { exact: true }).first();
/** Waits for the desk's next page. */
const leaving = (page, action) => Promise.all([page.waitForEvent('load'), action()]);
const press = (page, name) => leaving(page, () => page.getByRole('button', { name }).click());
const pick = (page, label, value) => leaving(page, () => field(page, label).selectOption(value));

test("two tabs keep each other's work, and a menu title reaches other pages", async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  await host.get('/try');
  for (const tab of [page, other]) await tab.goto(`${cms.origin}/desk?path=/kayaks/eider`);
  await field(page, 'Title').fill('Eider II');
  await press(page, 'Publish');
  await field(other, 'Page: NavigationTitle').fill('The tandem');
  await press(other, 'Publish');
  await expect(field(other, 'Title')).toHaveValue('Eider II');
  await expect.poll(async () => (await host.get('/try')).body).toContain('The tandem');
});

test('pickers keep typed text and the focus, say what is edited, and drafts are listed', async ({
  page,
}) => {
  await page.goto(`${cms.origin}/desk`);
  await field(page, 'Title').fill('Typed first');
  await field(page, 'Variant').focus();
  await leaving(page, () => page.keyboard.press('ArrowDown'));
  await expect(field(page, 'Variant')).toBeFocused();
  await expect(field(page, 'Title')).toHaveValue('Typed first');
  await field(page, 'Promo: PromoText').fill('<h1>Early</h1>');
  await pick(page, 'Variant', 'canada');
  await expect(page.getByRole('listitem')).toHaveText([
    /Title.*Shared by default, spring, member, canada.*Typed first/s,
    /PromoText.*Only in spring.*<h1>Early/s,
  ]);
  await page.goBack();
  await expect(field(page, 'Variant')).toHaveValue('spring');
  await expect(field(page, 'Promo: PromoText')).toHaveValue('<h1>Early</h1>');
  await press(page, 'Discard');
  await expect(page.getByRole('status')).toHaveText('This page is as published.');
});

for (const protocol of ['metadata', 'chromes']) {
  test(`by ${protocol}, the frame looks like the site, and its links move the desk`, async ({
    page,
  }) => {
    const frame = page.frameLocator('iframe');
    await page.goto(`${cms.origin}/desk?path=/trips/island-week&protocol=${protocol}`);
    await expect(frame.locator('.breadcrumb a')).toHaveText(['Home', 'Trips']);
    for (const selector of ['.brand', '.breadcrumb', '#footer .link-list'])
      await expect(frame.locator(selector)).toHaveCSS('padding-left', '12px');

    await leaving(page, () => frame.locator('.brand a').click());
    await expect(field(page, 'Page')).toHaveValue('/');
    await leaving(page, () => frame.getByRole('link', { name: '/boats' }).click());
    await expect(field(page, 'Page')).toHaveValue('/kayaks');
    await leaving(page, () => frame.getByRole('link', { name: 'Dansk' }).click());
    await expect(field(page, 'Page')).toHaveValue('/kajakker');
  });
}

test('in Experience Editor, a caption is as it was typed', async ({ page }) => {
  const caption = 'Size <XL> & <b>bold</b>';
  await page.goto(`${cms.origin}/desk?path=/about&protocol=chromes`);
  await field(page, 'Image: ImageCaption').fill(caption);
  await press(page, 'Save draft');
  await expect(page.frameLocator('iframe').locator('figcaption').first()).toHaveText(caption);
});

test("the desk's preview link opens on its own site's host, and is left there", async ({
  page,
}) => {
  const club = `http://klub.localhost:${host.port}`;
  await page.goto(`${cms.origin}/desk?site=klub&path=/kalender`);
  await field(page, 'Title').fill('Kladde');
  await press(page, 'Make a preview link');
  await expect(page.getByRole('alert')).toContainText(/opens \/\S* of the site klub, in /);
  const link = await page.getByRole('link', { name: 'Open the preview' }).getAttribute('href');
  expect(new URL(link).origin).toBe(club);
  await page.goto(link.replace('klub.', ''));
  await expect(page.locator('h1')).toHaveText('Kladde');
  await page.getByRole('link', { name: 'Leave the preview' }).click();
  await expect(page.locator('h1')).not.toHaveText('Kladde');
  await expect(page).toHaveURL(`${club}/kalender`);
});

test('a preview that expires says so on the open page, on the next, and at its link', async ({
  page,
  complaints,
}) => {
  const asked = { path: '/kayaks', hours: 4 / 3600 };
  const { body } = await postJson(host, '/api/editing/preview', asked, {
    'x-editing-secret': cms.secret,
  });
  const { url } = JSON.parse(body);
  const bar = page.getByRole('complementary', { name: 'Preview' });
  await page.goto(url);
  await expect(bar).toContainText('This preview has expired');
  await page.getByRole('link', { name: 'Trips', exact: true }).click();
  await expect(bar).toContainText('You see the published site');
  await expect(page.locator('h1')).toHaveText('Guided trips');

  await page.goto(url);
  await expect(page.locator('h1')).toHaveText(/link has expired/);
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole('link', { name: 'Go to the published site' }).click();
  await expect(page).toHaveURL(`${cms.hostUrl}/`);
  await expect(bar).toHaveCount(0);
  await expectOnly(complaints, /status of 401/);
});
