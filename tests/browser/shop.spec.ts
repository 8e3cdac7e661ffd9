import { TEST_SITE } from '@tests/support/build-test-site';
import { freePort, startHost } from '@tests/support/host';
import { settingsFor } from '../../local-cms/host-settings';
import { startLocalCms } from '../../local-cms/server';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

let cms, host, origin;
async function start(more = {}) {
  const hostPort = await freePort();
  cms = await startLocalCms({ contentDir: `${TEST_SITE}/content`, hostPort });
  const own = { PORT: String(hostPort), TIME_ZONE: 'Europe/Copenhagen', ...more };
  host = await startHost({ ...settingsFor(cms), ...own });
  origin = `http://localhost:${hostPort}`;
}
const stop = () => Promise.all([host.stop(), cms.close()]);

const link = (page, name) => page.getByRole('link', { name, exact: true }).first();

async function expectPage(page, url, heading) {
  await expect(page).toHaveURL(url);
  await expect(page.locator('h1')).toHaveText(heading);
  await expect(page.locator('link[rel=canonical]')).toHaveAttribute('href', url);
}

test.describe('a site in a folder', () => {
  test.beforeAll(() => start());
  test.afterAll(stop);

  test('clicks stay in the folder, through wildcard pages and languages', async ({ page }) => {
    await open(page, `${origin}/`);
    await link(page, 'Shop').click();
    await expectPage(page, `${origin}/shop`, 'Gear from the yard');
    await open(page, page.url());
    await link(page, 'How we deliver').click();
    await expectPage(page, `${origin}/shop/delivery`, 'Delivery');
    await link(page, 'what we have').click();
    await expectPage(page, `${origin}/shop`, 'Gear from the yard');
    await link(page, 'Gear').click();
    await link(page, 'Paddle').click();
    await expectPage(page, `${origin}/shop/gear/paddle`, 'Skarv 220');
    await link(page, '2 reviews of Skarv 220').click();
    await expectPage(page, `${origin}/shop/gear/paddle/reviews`, '2 reviews of Skarv 220');
    expect(await axeViolations(page)).toEqual([]);
    await page.locator('a[hreflang=da-DK]').click();
    await expectPage(
      page,
      `${origin}/da-DK/shop/grej/paddle/reviews`,
      '2 anmeldelser af Skarv 220',
    );
    await page.goBack();
    await expectPage(page, `${origin}/shop/gear/paddle/reviews`, '2 reviews of Skarv 220');
    expect(await stayedOnClient(page)).toBe(true);
  });

  test('the router has the whole path, and follows a redirect and a 404 in the site', async ({
    page,
    complaints,
  }) => {
    const push = (url) => page.evaluate((to) => void window.next.router.push(to), url);
    await open(page, `${origin}/shop/delivery`);
    const query = await page.evaluate(() => window.next.router.query);
    expect(query).toEqual({ path: ['shop', 'delivery'] });
    await push({ query: { ...query, a: '1' } });
    await expect(page).toHaveURL(`${origin}/shop/delivery?a=1`);
    await push('/shop/shipping');
    await expectPage(page, `${origin}/shop/delivery`, 'Delivery');
    await push('/shop/gear/nothing');
    await expect(page.locator('h1')).toHaveText('We do not stock this');
    await expect(link(page, 'Back to the shop')).toHaveAttribute('href', '/shop');
    await expectOnly(complaints, /404/);
  });

  test("the desk follows a link in the folder, and a preview leaves the other site's pages published", async ({
    page,
  }) => {
    await page.goto(`${cms.origin}/desk?site=shop&path=/`);
    await page.frameLocator('iframe').getByRole('link', { name: 'How we deliver' }).click();
    await expect(page.getByLabel('Title', { exact: true })).toHaveValue('Delivery');

    const { body } = await host.call('/api/editing/preview', {
      method: 'POST',
      headers: { 'x-editing-secret': cms.secret },
      body: JSON.stringify({ path: '/shop/delivery' }),
    });
    const bar = page.getByRole('complementary', { name: 'Preview' });
    await open(page, JSON.parse(body).url);
    await expect(page).toHaveURL(`${origin}/shop/delivery`);
    await link(page, 'Gear').click();
    await expect(page.locator('h1')).toHaveText('Gear');
    await expect(bar).toBeVisible();
    await page.goto(`${origin}/trips`);
    await expect(page.locator('[data-site=skarv]')).toBeVisible();
    await expect(bar).toBeHidden();
    await page.goto(`${origin}/shop/gear`);
    await bar.getByRole('link').click();
    await expect(bar).toBeHidden();
    await expect(page).toHaveURL(`${origin}/shop/gear`);
  });

  test.describe('in a browser with another time zone, and other spellings of dates', () => {
    test.use({ timezoneId: 'America/Vancouver', locale: 'de-DE' });

    test("a page hydrates with the server's texts", async ({ page }) => {
      await page.addInitScript(() =>
        Object.defineProperty(Intl.DateTimeFormat.prototype, 'format', { get: () => () => 'Odd' }),
      );
      await open(page, `${origin}/da-DK/shop/grej/paddle/reviews`);
      await expect(page.locator('main p')).toHaveText([/ 1\. juli 2026$/, / 12\. august 2026$/]);
    });

    test("a click shows dates in the site's time zone", async ({ page }) => {
      await open(page, `${origin}/shop/gear/paddle`);
      await expect(page.locator('.lead')).toHaveText('DKK 2,450.00');
      await link(page, '2 reviews of Skarv 220').click();
      await expect(page.locator('main p').first()).toHaveText(/July 1, 2026$/);
    });
  });
});

test.describe('a domain for each language', () => {
  test.beforeAll(() => start({ LOCALE_DOMAINS: 'en=en.localhost,da-DK=dk.localhost' }));
  test.afterAll(stop);

  test('the language picker changes the domain, and clicks stay there', async ({ page }) => {
    const [english, danish] = ['en', 'dk'].map((name) => origin.replace('//', `//${name}.`));
    await open(page, `${danish}/en/shop/delivery`);
    await expectPage(page, `${english}/shop/delivery`, 'Delivery');
    await page.locator('a[hreflang=da-DK]').click();
    await expectPage(page, `${danish}/shop/levering`, 'Levering');
    await open(page, page.url());
    await link(page, 'Grej').click();
    await expectPage(page, `${danish}/shop/grej`, 'Grej');
    expect(await stayedOnClient(page)).toBe(true);
    await page.locator('a[hreflang=en]').click();
    await expectPage(page, `${english}/shop/gear`, 'Gear');
  });
});
