import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TEST_SITE } from '@tests/support/build-test-site';
import { largeDictionary } from '@tests/support/dictionary';
import { freePort, launch, startHost } from '@tests/support/host';
import { settingsFor } from '../../local-cms/host-settings';
import { startLocalCms } from '../../local-cms/server';
import { expect, open, stayedOnClient, test } from './fixtures';

// One build has all four options, since each build takes a minute.
const CONFIG = `const ours = require('masthead/next').withMasthead({
  basePath: '/site',
  trailingSlash: true,
  typescript: { ignoreBuildErrors: true },
  rewrites: async () => ({
    beforeFiles: [{ source: '/contact', has: [{ type: 'query', key: 'own' }], destination: '/status' }],
  }),
});
// As Sentry's wrapper does, this adds a rewrite that the engine cannot see.
module.exports = async (...given) => {
  const config = await ours(...given);
  const fallback = [{ source: '/tunnel', destination: '/api/echo' }];
  return { ...config, rewrites: async () => ({ ...(await config.rewrites()), fallback }) };
};`;
const STYLE = { ALWAYS_PREFIX_LOCALE: 'on', LOCALE_PREFIXES: 'da-DK=dk' };
const RULES =
  'source,target\n/old,/about\n/text,/long.txt\n^/dk/kort/(.*),/dk/$1\n^/da-DK/lang/(.*),/da-DK/$1\n';

let cwd, cms, host, origin;
test.beforeAll(async () => {
  test.setTimeout(300_000);
  cwd = mkdtempSync(join(TEST_SITE, '../url-style-'));
  const filter = (path) => !/\/(\.next|\.cache|dist)$/.test(path);
  cpSync(TEST_SITE, cwd, { recursive: true, filter });
  writeFileSync(join(cwd, 'next.config.js'), CONFIG);
  writeFileSync(join(cwd, 'rules.csv'), RULES);
  // So that the Danish pages load their phrases as a file.
  const phrases = JSON.stringify(largeDictionary('Halløj'));
  writeFileSync(join(cwd, 'content/skarv/da-DK/_dictionary.yaml'), phrases);
  const build = launch(['bin/masthead.js', 'build'], STYLE, cwd);
  expect(await build.exited, build.output).toBe(0);

  const hostPort = await freePort();
  origin = `http://localhost:${hostPort}`;
  cms = await startLocalCms({ contentDir: `${cwd}/content`, hostPort, basePath: '/site' });
  const settings = { ...settingsFor(cms), PORT: String(hostPort), REDIRECTS_FILE: 'rules.csv' };
  host = await startHost(settings, undefined, cwd);
});
test.afterAll(async () => {
  await Promise.all([host?.stop(), cms?.close()]);
  rmSync(cwd, { recursive: true });
});

test("a cached page yields to the site's own rewrite of its URL", async () => {
  await host.get('/site/en/contact/');
  expect((await host.get('/site/en/contact/')).headers['x-nextjs-cache']).toBe('HIT');
  expect((await host.get('/site/en/contact/?own=1')).body).toContain('A hand-written page');
});

test('each other spelling of a page, and each rule, leads to its URL in one hop', async () => {
  for (const [path, status, location] of [
    ['/site', 308, '/site/en/'],
    ['/site/about?a=1', 308, '/site/en/about/?a=1'],
    ['/site/en/about', 308, '/site/en/about/'],
    ['/site/da-DK/about/', 308, '/site/dk/about/'],
    ['/site/about.aspx', 301, '/site/en/about/'],
    ['/site/en/old/', 301, '/site/en/about/'],
    ['/site/dk/kort/about/', 301, '/site/dk/about/'],
    ['/site/dk/lang/about/', 301, '/site/dk/about/'],
  ]) {
    const answer = await host.get(path);
    expect([path, answer.status, answer.headers.location]).toEqual([path, status, location]);
  }
});

test('probes and files answer, and nothing of the site shows outside the base path', async () => {
  const paths = ['/healthz', '/readyz', '/robots.txt', '/-/media/tern.jpg', '/favicon.svg'];
  for (const path of [...paths, ...paths.map((each) => `/site${each}`)])
    expect([path, (await host.get(path)).status]).toEqual([path, 200]);
  const [inside, outside] = [await host.get('/site/en/none/'), await host.get('/about')];
  expect([inside.status, inside.body.includes('Skarv')]).toEqual([404, true]);
  expect([outside.status, outside.body.includes('Skarv')]).toEqual([404, false]);
});

test('crawlers are told the public URLs', async () => {
  expect((await host.get('/robots.txt')).body).toContain(`Sitemap: ${origin}/site/sitemap.xml`);
  expect((await host.get('/site/sitemap.xml')).body).toContain(`${origin}/site/en/about/<`);
  const { visible } = await host.get('/site/dk/');
  expect(visible).toContain('<html lang="da-DK"');
  expect(visible).toContain(`rel="canonical" href="${origin}/site/dk/"`);
  expect(visible.match(/ (href|src)="\/(?!site\/)[^"]*/g)).toBeNull();
});

test("an author's script is loaded from under the base path", async ({ page }) => {
  await open(page, `${origin}/site/en/try/`);
  await expect(page.getByText('finds your time zone')).not.toContainText('unknown');
});

test('clicks stay on the client, in both languages, and pictures load', async ({ page }) => {
  const failed = [];
  page.on('response', (answer) => answer.status() >= 400 && failed.push(answer.url()));
  await open(page, `${origin}/site`);
  const picture = page.locator('main img').first();
  await expect.poll(() => picture.evaluate((img) => img.naturalWidth)).toBeGreaterThan(0);
  await page.locator('header a[href="/site/en/about/"]').click();
  await expect(page).toHaveURL(`${origin}/site/en/about/`);
  await page.locator('a[hreflang="da-DK"]').first().click();
  await expect(page).toHaveURL(/\/site\/dk\/[\w-]+\/$/);
  await expect(page.locator('html')).toHaveAttribute('lang', 'da-DK');
  await page.goBack();
  await expect(page.locator('html')).toHaveAttribute('lang', 'en');
  await page.evaluate(() =>
    window.next.router.push('/en/old#content', undefined, { locale: false }),
  );
  await expect(page).toHaveURL(`${origin}/site/en/about/#content`);
  expect(await stayedOnClient(page)).toBe(true);
  expect(failed).toEqual([]);

  // The browser would ask for the icon of a text file, outside the base path.
  await page.route('**/long.txt', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">File' }),
  );
  await page.evaluate(() => void window.next.router.push('/text'));
  await expect(page).toHaveURL(`${origin}/site/long.txt`);
  await expect(page.locator('body')).toHaveText('File');
});

for (const editor of ['Pages (metadata)', 'Experience Editor (chromes)']) {
  test(`an author edits by ${editor}, and a publish reaches the cached page`, async ({ page }) => {
    const title = `Edited by ${editor}`;
    await host.get('/site/en/about/');
    await page.goto(`${cms.origin}/desk`);
    for (const [label, option] of Object.entries({ Page: '/about', Editor: editor })) {
      await page.getByLabel(label, { exact: true }).selectOption({ label: option });
      await page.waitForLoadState('networkidle');
    }
    await page.getByLabel('Title', { exact: true }).fill(title);
    await page.getByRole('button', { name: 'Save draft' }).click();
    const frame = page.frameLocator('iframe');
    await expect(frame.locator('h1')).toHaveText(title);
    await expect(frame.locator('#footer')).toHaveCSS('background-color', 'rgb(15, 59, 74)');
    const isHydrated = () => frame.locator('body').evaluate(() => Boolean(window.next?.router));
    await expect.poll(isHydrated).toBe(true);

    await page.getByRole('button', { name: 'Publish' }).click();
    await expect.poll(async () => (await host.get('/site/en/about/')).visible).toContain(title);
  });
}
