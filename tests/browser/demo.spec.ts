import { readFileSync, writeFileSync } from 'node:fs';
import { TEST_SITE } from '@tests/support/build-test-site';
import { COMMANDS, startHost } from '@tests/support/host';
import { settingsFor } from '../../scripts/local-cms/host-settings';
import { startLocalCms } from '../../scripts/local-cms/server';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

for (const mode of ['production', 'development']) {
  test.describe(`the demo in ${mode}`, () => {
    let cms, host, main, club;
    test.beforeAll(async () => {
      cms = await startLocalCms({ contentDir: `${TEST_SITE}/content` });
      // With no CMS named, `npm run dev` starts its own.
      host = await (mode === 'production'
        ? startHost(settingsFor(cms))
        : startHost({}, COMMANDS.dev));
      [main, club] = ['localhost', 'klub.localhost'].map((name) => `http://${name}:${host.port}`);
    });
    test.afterAll(() => Promise.all([host.stop(), cms.close()]));

    const click = (page, name, within = 'body') =>
      page.locator(within).getByRole('link', { name, exact: true }).first().click();

    async function expectPage(page, url, heading, lang) {
      await expect(page.locator('h1')).toHaveText(heading);
      await expect(page).toHaveURL(url);
      await expect(page.locator('html')).toHaveAttribute('lang', lang);
      expect(await stayedOnClient(page)).toBe(true);
    }

    test("links, a language switch, back and forward keep the visitor's state", async ({
      page,
    }) => {
      await open(page, main);
      await click(page, 'Trips');
      await expectPage(page, `${main}/trips`, 'Guided trips', 'en');
      await click(page, 'Island week', 'main');
      await expectPage(page, `${main}/trips/island-week`, 'Island week', 'en');
      await click(page, 'FR Français');
      await expectPage(page, `${main}/fr-CA`, 'Des kayaks pour prendre le large', 'fr-CA');
      await click(page, 'À propos');
      await expectPage(page, `${main}/fr-CA/%C3%A0-propos`, 'À propos de Skarv', 'fr-CA');
      await page.goBack();
      await page.goBack();
      await expectPage(page, `${main}/trips/island-week`, 'Island week', 'en');
      await page.goForward();
      await expectPage(page, `${main}/fr-CA`, 'Des kayaks pour prendre le large', 'fr-CA');
      await expect(page.locator('.recently-viewed li')).toHaveCount(4);
    });

    for (const start of ['', '/en']) {
      test(`the Danish site has English at /en, starting from ${start || '/'}`, async ({
        page,
      }) => {
        await open(page, club + start);
        await click(page, 'EN English');
        await expectPage(page, `${club}/en`, 'We paddle every Tuesday, all year', 'en');
        await click(page, 'Calendar');
        await expectPage(page, `${club}/en/calendar`, 'Calendar', 'en');
        await click(page, 'DA Dansk');
        await expectPage(page, `${club}/kalender`, 'Kalender', 'da-DK');
        await click(page, 'Forside');
        await expectPage(page, `${club}/`, 'Vi ror hver tirsdag, året rundt', 'da-DK');
        await click(page, 'Bliv medlem');
        await expectPage(page, `${club}/bliv-medlem`, 'Bliv medlem', 'da-DK');
        await click(page, 'tirsdag aften');
        await expectPage(page, `${club}/kalender`, 'Kalender', 'da-DK');
      });
    }

    test('a click follows redirects and changes the variant', async ({ page }) => {
      await open(page, main);
      await click(page, 'spring campaign');
      await expectPage(
        page,
        `${main}/?utm_campaign=spring`,
        'First on the water this spring',
        'en',
      );
      await click(page, 'usual one');
      await expectPage(page, `${main}/`, 'Kayaks for the long way round', 'en');
      await click(page, '/boats');
      await expectPage(page, `${main}/kayaks`, 'Our kayaks', 'en');
      await page.goBack();
      await click(page, '/about.aspx');
      await expectPage(page, `${main}/about`, 'About Skarv', 'en');
    });

    test('the page to try things on changes with its visitor', async ({ page }) => {
      await page.addInitScript(() => {
        window.exposures = 0;
        addEventListener('masthead:exposure', () => (window.exposures += 1));
      });
      await open(page, `${main}/try`);
      expect(await page.evaluate(() => window.exposures)).toBe(1);
      const links = {
        'From Canada': 'We ship to Canada',
        'From the spring campaign': 'Bring a friend',
        'A tester, with a flag': 'Tides at the jetty',
      };
      for (const [name, text] of Object.entries(links)) {
        await click(page, name);
        await expect(page.locator('main')).toContainText(text);
      }
      const arm = page.getByRole('row', { name: 'A/B test' });
      const first = await arm.textContent();
      await expect(async () => {
        await page.getByRole('button', { name: 'Become a new visitor' }).click();
        await expect(arm).not.toHaveText(first, { timeout: 700 });
      }).toPass();
    });

    test('the directory searches, loads more, refreshes, and says when it fails', async ({
      page,
      complaints,
    }) => {
      await open(page, `${main}/about/people`);
      const status = page.getByRole('status');
      const search = page.getByRole('searchbox');
      const press = (name) => page.getByRole('button', { name }).click();
      await expect(status).toContainText('6 of 14');
      await press('Load more');
      await expect(page.locator('.staff-directory li')).toHaveCount(12);

      await search.pressSequentially('guide');
      await expect(status).toContainText('3 of 3');
      await click(page, 'Contact');
      await expect(page.locator('h1')).toHaveText('Contact');
      await page.goBack();
      await expect(search).toHaveValue('guide');
      const refreshed = page.waitForResponse(/api\/proxy/);
      await press('Refresh');
      expect((await refreshed).headers()['cache-status']).toContain('fwd=request');
      expect(await axeViolations(page)).toEqual([]);

      await search.fill('&offset=3');
      await expect(status).toContainText('Nobody matches');

      let answer;
      await page.route(/api\/proxy/, (route) => (answer = route), { times: 1 });
      await search.fill('');
      await expect(status).toContainText('Loading');
      await expect.poll(() => answer).toBeTruthy();
      await answer.fulfill({ status: 502, json: {} });
      await expect(status).toContainText('could not be loaded');
      await press('Try again');
      await expect(status).toContainText('6 of 14');
      await expectOnly(complaints, /status of 502/);
    });

    if (mode === 'development') {
      test("a change to content/ reloads the page, and editors' origins get its scripts", async ({
        page,
      }) => {
        const files = ['en/contact.yaml', 'site.yaml'].map(
          (name) => `${TEST_SITE}/content/skarv/${name}`,
        );
        const before = files.map((file) => readFileSync(file, 'utf8'));
        await open(page, `${main}/contact`);
        try {
          writeFileSync(
            files[1],
            before[1].replace('redirects:', '$&\n  - { from: /new, to: /about }'),
          );
          writeFileSync(files[0], before[0].replace(/^title: .*/m, 'title: Just saved'));
          await expect(page.locator('h1')).toHaveText('Just saved', { timeout: 30_000 });
          expect((await host.get('/new')).status).toBe(301);
        } finally {
          files.forEach((file, index) => writeFileSync(file, before[index]));
        }

        const script = await page
          .locator('script[src^="/_next/static"]')
          .first()
          .getAttribute('src');
        const statusFrom = async (origin) => (await host.get(script, { origin })).status;
        const origins = [cms.origin, 'https://pages.sitecorecloud.io', 'https://other.test'];
        expect(await Promise.all(origins.map(statusFrom))).toEqual([200, 200, 403]);
      });
      return;
    }

    test("a link to a missing page shows the site's own 404, in the page's language", async ({
      page,
      complaints,
    }) => {
      await open(page, `${main}/da-DK/om-os`);
      await page
        .locator('main .rich-text p')
        .first()
        .evaluate((text) => (text.innerHTML = '<a href="/da-DK/sunket">Gammelt link</a>'));
      const answered = page.waitForResponse(/sunket/);
      await click(page, 'Gammelt link');
      expect((await answered).status()).toBe(404);
      await expectPage(page, `${main}/da-DK/sunket`, 'Siden er drevet til søs', 'da-DK');
      expect(await axeViolations(page)).toEqual([]);
      await click(page, 'Tilbage til forsiden');
      await expect(page).toHaveURL(`${main}/da-DK`);

      await open(page, `${club}/sunket`);
      await expectPage(page, `${club}/sunket`, 'Siden er drevet til søs', 'da-DK');
      await expect(page.locator('#footer')).toHaveCSS('background-color', 'rgb(34, 64, 44)');
      await expectOnly(complaints, /status of 404/);
    });

    test('the menu opens on a phone', async ({ page }) => {
      await page.setViewportSize({ width: 360, height: 700 });
      await open(page, main);
      const menu = page.getByRole('button', { name: 'Menu' });
      await menu.press('Enter');
      await page.keyboard.press('Tab');
      await expect(page.getByRole('link', { name: 'Kayaks', exact: true })).toBeFocused();
      expect(await axeViolations(page)).toEqual([]);
      await page.keyboard.press('Escape');
      await expect(menu).toBeFocused();
      await menu.click();
      await click(page, 'Eider');
      await expectPage(page, `${main}/kayaks/eider`, 'Eider', 'en');
      await expect(page.getByRole('button', { name: 'Menu' })).toHaveAttribute(
        'aria-expanded',
        'false',
      );
    });

    test('every page fits a phone and passes axe', async ({ page }) => {
      test.slow();
      await page.setViewportSize({ width: 360, height: 700 });
      const urls = cms
        .sites()
        .flatMap(({ hostName, editions }) =>
          editions.flatMap(({ language, pages }) =>
            pages.map(({ path }) => `http://${hostName}:${host.port}/${language}${path}`),
          ),
        );
      for (const url of urls) {
        expect((await page.goto(url)).status(), url).toBe(200);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), url).toBe(360);
        expect(await axeViolations(page), url).toEqual([]);
      }
    });
  });
}
