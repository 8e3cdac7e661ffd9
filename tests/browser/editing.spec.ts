import { once } from 'node:events';
import { createServer } from 'node:http';
import { TEST_SITE } from '@tests/support/build-test-site';
import { chrome, editableText, editorPayload, postJson, RENDER } from '@tests/support/editing';
import { freePort, startHost } from '@tests/support/host';
import { settingsFor } from '../../scripts/local-cms/host-settings';
import { startLocalCms } from '../../scripts/local-cms/server';
import { expect, open, stayedOnClient, test } from './fixtures';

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
