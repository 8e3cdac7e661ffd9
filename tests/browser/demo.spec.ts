import { readFileSync, writeFileSync } from 'node:fs';
import { TEST_SITE } from '@tests/support/build-test-site';
import { COMMANDS, startHost } from '@tests/support/host';
import { settingsFor } from '../../local-cms/host-settings';
import { startLocalCms } from '../../local-cms/server';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';
import { randomMoves, seeded, takeMoves } from './random-moves';

const CONSENT = { CONSENT_COOKIE: 'consent', PAGE_VIEWS: 'on' };

for (const mode of ['production', 'development']) {
  test.describe(`the demo in ${mode}`, () => {
    let cms, host, main, club;
    test.beforeAll(async () => {
      cms = await startLocalCms({ contentDir: `${TEST_SITE}/content`, report: () => undefined });
      // With no CMS named, `npm run dev` starts its own.
      host = await (mode === 'production'
        ? startHost({ ...settingsFor(cms), ...CONSENT })
        : startHost(CONSENT, COMMANDS.dev));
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

    test("an author's script runs after a click and on a full load", async ({ page }) => {
      const found = page.getByText('finds your time zone');
      await open(page, main);
      const zone = await page.evaluate(() => Intl.DateTimeFormat().resolvedOptions().timeZone);
      await click(page, 'Try it');
      await expect(found).toContainText(zone);
      await open(page, `${main}/try`);
      await expect(found).toContainText(zone);
    });

    test('the page to try things on changes with its visitor', async ({ page }) => {
      await page.addInitScript(() => {
        window.exposures = 0;
        addEventListener('masthead:exposure', () => (window.exposures += 1));
      });
      await open(page, `${main}/try`);
      const exposures = () => page.evaluate(() => window.exposures);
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
      const cookies = async () => (await page.context().cookies()).map(({ name }) => name).sort();
      await expect(arm).toContainText('none');
      expect([await cookies(), await exposures()]).toEqual([[], 0]);
      await page.getByRole('button', { name: 'Give consent' }).click();
      await expect(arm).toContainText(/plain|bold/);
      await page.getByRole('button', { name: 'Send an event' }).click();
      await expect(page.getByRole('status')).toHaveText('The event was sent.');
      expect(await cookies()).toEqual(['consent', 'masthead_id', 'sc_cid', 'sc_cid_personalize']);
      // The page that was showing when consent came, and then the one with an arm.
      expect(await exposures()).toBe(2);

      const first = await arm.textContent();
      await expect(async () => {
        await page.getByRole('button', { name: 'Become a new visitor' }).click();
        await expect(arm).not.toHaveText(first, { timeout: 700 });
      }).toPass();

      await page.getByRole('button', { name: 'Withdraw consent' }).click();
      await expect(arm).toContainText('none');
      await expect(page.getByRole('row', { name: 'Consent' })).toContainText('not given');
      expect(await cookies()).toEqual([]);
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

    test('a language switch keeps the query', async ({ page }) => {
      await open(page, `${main}/about?ref=a%20b#content`);
      await click(page, 'DA Dansk');
      await expectPage(page, `${main}/da-DK/om-os?ref=a%20b`, 'Om Skarv', 'da-DK');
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

    test('Back, just as the next page appears, ends on the page before', async ({ page }) => {
      await open(page, `${main}/about`);
      await click(page, 'Kayaks');
      await expect(page.locator('h1')).toHaveText('Our kayaks');
      await page.goBack();
      await expect(page.locator('h1')).toHaveText('About Skarv');
      // On a slow phone, the store shows a page before the router's render of it is committed.
      const devtools = await page.context().newCDPSession(page);
      await devtools.send('Emulation.setCPUThrottlingRate', { rate: 6 });
      await page.evaluate(takeMoves, [
        { kind: 'link', href: '/trips', then: 'shown' },
        { kind: 'back' },
      ]);
      await expectPage(page, `${main}/about`, 'About Skarv', 'en');
    });

    const SEED = Number(process.env.CLICKS_SEED ?? 1);
    test(`random clicks, Backs and language switches end on the page that the URL names (seed ${SEED})`, async ({
      page,
      complaints,
    }) => {
      const [random, latency] = [seeded(SEED), seeded(SEED + 1)];
      await page.route(
        /_next\/data/,
        (route) => void setTimeout(() => route.continue(), latency() * 60),
      );
      await open(page, `${main}/about`);
      await page.route(
        /_next\/static/,
        (route) => void setTimeout(() => route.continue(), latency() * 500),
      );
      const seen = new Set();
      for (let round = 0; round < 25; round += 1) {
        const moves = randomMoves(random);
        await page.evaluate(takeMoves, moves);
        const { url, shown, loaded } = await page.evaluate(async () => {
          const html = await (await fetch(location.href)).text();
          const read = (root) => [
            root.documentElement.lang,
            root.title,
            ...[...root.querySelectorAll('h1, #header')].map((each) => each.textContent),
          ];
          const loaded = read(new DOMParser().parseFromString(html, 'text/html'));
          return { url: location.href, shown: read(document), loaded };
        });
        expect(shown, `${url} after ${JSON.stringify(moves)}`).toEqual(loaded);
        seen.add(url);
      }
      expect(seen.size).toBeGreaterThan(5);
      expect(await stayedOnClient(page)).toBe(true);
      await expectOnly(complaints, /status of 404/);
    });

    test("each of the demo's redirects leads to a page, in each language", async ({ page }) => {
      const paths = ['/boats', '/tours/island-week', '/product.aspx?id=17', '/spring', '/summer'];
      const urls = ['', '/da-DK', '/fr-CA'].flatMap((prefix) => paths.map((path) => prefix + path));
      for (const url of urls) expect((await page.request.get(main + url)).status(), url).toBe(200);
      await open(page, `${club}/en/medlem`);
      await expectPage(page, `${club}/bliv-medlem`, 'Bliv medlem', 'da-DK');
    });

    test('the directory never mixes two searches, and keeps its list and the focus', async ({
      page,
      complaints,
    }) => {
      await open(page, `${main}/about/people`);
      const [status, search] = [page.getByRole('status'), page.getByRole('searchbox')];
      const list = page.locator('.staff-directory ul');
      const press = (name) => page.getByRole('button', { name }).press('Enter');
      await expect(status).toContainText('6 of 14');

      const held = new Promise((resolve) =>
        page.route(/search=trips&offset=0/, resolve, { times: 1 }),
      );
      await search.fill('trips');
      const slow = await held;
      await press('Load more');
      await slow.continue();
      await expect(status).toContainText('5 of 5');
      await expect(list.locator('li')).toHaveText(Array(5).fill(/trips/i));
      await expect(list).toBeFocused();

      await page.route(/api\/proxy/, (route) => route.fulfill({ status: 502, json: {} }), {
        times: 1,
      });
      await press('Refresh');
      await expect(status).toContainText('could not be loaded');
      await expect(list.locator('li')).toHaveCount(5);
      await press('Try again');
      await expect(status).toContainText('5 of 5');
      await expect(list).toBeFocused();
      await expectOnly(complaints, /status of 502/);
    });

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
      await click(page, 'Kajakker');
      await expect(page.locator('h1')).toHaveText('Vores kajakker');
      await expect(page.locator('.recently-viewed a')).toHaveText([/^Om /]);
      await page.goBack();
      await click(page, 'Tilbage til forsiden');
      await expect(page).toHaveURL(`${main}/da-DK`);

      await open(page, `${club}/sunket`);
      await expectPage(page, `${club}/sunket`, 'Siden er drevet til søs', 'da-DK');
      await expect(page.locator('#footer')).toHaveCSS('background-color', 'rgb(34, 64, 44)');
      await expectOnly(complaints, /status of 404/);
    });

    test("what is missing shows the site's own page, with links that work", async ({
      page,
      complaints,
    }) => {
      const cases = [
        [`${main}/-/media/no-such.pdf`, 'en', 'Kayaks'],
        [`${main}/da-DK/-/media/no-such.pdf`, 'da-DK', 'Kajakker'],
        [`${main}/old.php?id=1`, 'en', 'Kayaks'],
        [`${club}/fr-CA/kalender`, 'da-DK', 'Kalender'],
      ];
      for (const [url, lang, link] of cases) {
        const answered = page.waitForResponse(url);
        await open(page, url);
        expect((await answered).status(), url).toBe(404);
        await expectPage(page, url, /drifted|drevet/, lang);
        await click(page, link, '#header');
        await expect(page.locator('h1')).toHaveText(new RegExp(link, 'i'));
        await page.goBack();
        await expect(page.locator('h1')).toHaveText(/drifted|drevet/);
      }
      await expectOnly(complaints, /status of 404/);
    });

    test('the directory leaves out a record with no name, and loses no other', async ({ page }) => {
      await page.route(/offset=0/, async (route) => {
        const json = await (await route.fetch()).json();
        json.people.splice(1, 3, { id: 98, role: 'Guide' }, null, { name: 'Bo', team: {} });
        await route.fulfill({ json });
      });
      await open(page, `${main}/about/people`);
      await expect(page.getByRole('status')).toContainText('4 of 12');
      await page.getByRole('button', { name: 'Load more' }).click();
      await expect(page.getByRole('status')).toContainText('10 of 12');
      const names = await page.locator('.staff-directory h2').allTextContents();
      expect(new Set(names).size).toBe(10);
    });

    test('Tab goes through a submenu, which a click leaves closed', async ({ page }) => {
      await open(page, main);
      const entry = page.locator('#header .navigation li:has(ul)').first();
      const [links, submenu] = [entry.locator('a'), entry.locator('ul')];
      await links.first().focus();
      for (let n = 1; n < (await links.count()); n += 1) {
        await page.keyboard.press('Tab');
        await expect(links.nth(n)).toBeFocused();
        await expect(submenu).toHaveCSS('opacity', '1');
      }
      await page.keyboard.press('Tab');
      await expect(submenu).toBeHidden();

      await links.first().click();
      await page.mouse.move(0, 0);
      await expect(submenu).toHaveCSS('opacity', '0');
      await page.keyboard.press('Tab');
      await expect(links.nth(1)).toBeFocused();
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

    test('on a phone, the menu closes on a tap outside, a language switch and Back', async ({
      page,
    }) => {
      await page.setViewportSize({ width: 360, height: 700 });
      await open(page, main);
      const menu = page.locator('.menu-toggle');
      for (const leave of [
        () => page.mouse.click(4, 690),
        () => click(page, 'DA Dansk').then(() => page.waitForURL(/da-DK/)),
        () => page.goBack(),
      ]) {
        await menu.click();
        await expect(menu).toHaveAttribute('aria-expanded', 'true');
        await leave();
        await expect(menu).toHaveAttribute('aria-expanded', 'false');
      }
      const { width, height } = await page.getByRole('link', { name: 'DA Dansk' }).boundingBox();
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
    });

    test('every page fits a phone and passes axe', async ({ page }) => {
      test.slow();
      await page.setViewportSize({ width: 360, height: 700 });
      const urls = cms
        .sites()
        .flatMap(({ hostName, virtualFolder = '', editions }) =>
          editions.flatMap(({ language, pages }) =>
            pages.map(
              ({ path }) =>
                `http://${hostName}:${host.port}/${language}${virtualFolder}${path.replace(',-w-,', 'paddle')}`,
            ),
          ),
        );
      for (const url of urls) {
        expect((await page.goto(url)).status(), url).toBe(200);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), url).toBe(360);
        expect(await axeViolations(page), url).toEqual([]);
      }
    });

    // Last, since it stops the CMS.
    test('the club has its own 500 page, in both languages', async ({ page, complaints }) => {
      const headings = { '': 'Vi tager vand ind', '/en': 'We have taken on water' };
      for (const prefix of Object.keys(headings)) await open(page, club + prefix);
      await cms.close();
      for (const [prefix, heading] of Object.entries(headings)) {
        // The host waits only briefly for the page, and a busy machine may miss that once.
        await expect(async () => {
          await page.goto(`${club}${prefix}/unseen`);
          expect(await page.textContent('h1')).toBe(heading);
        }).toPass();
      }
      await expectOnly(complaints, /status of 500/);
    });
  });
}
