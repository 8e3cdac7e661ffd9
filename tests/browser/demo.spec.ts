import AxeBuilder from '@axe-core/playwright';
import { TEST_SITE } from '@tests/support/build-test-site';
import { COMMANDS, startHost } from '@tests/support/host';
import { settingsFor } from '../../scripts/local-cms/host-settings';
import { startLocalCms } from '../../scripts/local-cms/server';
import { expect, open, stayedOnClient, test } from './fixtures';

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
      await click(page, 'Français');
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
        await click(page, 'English');
        await expectPage(page, `${club}/en`, 'We paddle every Tuesday, all year', 'en');
        await click(page, 'Calendar');
        await expectPage(page, `${club}/en/calendar`, 'Calendar', 'en');
        await click(page, 'Dansk');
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

    if (mode === 'development') return;

    test('the menu opens on a phone', async ({ page }) => {
      await page.setViewportSize({ width: 360, height: 700 });
      await open(page, main);
      await page.getByRole('button', { name: 'Menu' }).click();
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
        const { violations } = await new AxeBuilder({ page }).analyze();
        expect(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          url,
        ).toEqual([]);
      }
    });
  });
}
