import { setTimeout as sleep } from 'node:timers/promises';
import { page as pageFile, richText, startCms } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { shows, webhook, WEBHOOK } from '@tests/support/publish';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const container = (Styles, children) => ({
  component: 'Container',
  params: { Styles },
  placeholders: { 'container-{*}': children },
});

const TALL = '<p style="height:3000px">Text</p>';
const REDIRECTS = [
  { from: '/map', to: '/sitemap.xml' },
  { from: '/picture', to: '/favicon.svg' },
  { from: '/read-me', to: '/notes.html' },
  { from: '/served-notes', to: '/long.txt', type: 'transfer' },
  { from: '/old-long', to: '/long' },
  { from: '/to-end', to: '/long#end' },
  { from: '/english', to: '/en/about', type: 'transfer' },
  { from: '/danish', to: '/da-DK/about' },
];

let cms, host, origin;
test.beforeAll(async () => {
  const links = ['fragile', 'nowhere', 'status', 'about', 'live/now?q=1', 'framed'].map(
    (name) => `<a href="/${name}">${name}</a>`,
  );
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'da-DK', redirects: REDIRECTS },
    'main/da-DK/links.yaml': pageFile([
      richText(
        [...REDIRECTS.map(({ from }) => `${from}#part`), '/long.aspx#part', '/about']
          .map((href) => `<a href="${href}">${href}</a>`)
          .join(' '),
      ),
      { component: 'Promo', fields: { PromoLink: { href: '/news', text: 'News' } } },
    ]),
    'main/da-DK/news.yaml': pageFile('Old words'),
    'main/da-DK/long.yaml': pageFile([
      richText(`${TALL}<h2 id="part">Part</h2>${TALL}<h2 id="end">End</h2>`),
    ]),
    'main/da-DK/index.yaml': pageFile([richText(links.join(' '))]),
    'main/da-DK/about.yaml': pageFile('Om os'),
    'main/da-DK/live/now.yaml': pageFile([
      { component: 'Asks' },
      richText('<a href="/about">Onward</a>'),
    ]),
    'main/fr-CA/_shared.yaml': { 'headless-header': [{ component: 'Navigation' }] },
    'main/fr-CA/listed.yaml': pageFile('Listed', { order: 1 }),
    'main/fr-CA/styled.yaml': pageFile([
      { component: 'Title' },
      {
        component: 'Image',
        fields: {
          Image: { src: '/favicon.svg', alt: '', width: 40, height: 40 },
          TargetUrl: { href: '/listed', text: 'Us' },
        },
      },
      container('container-dark-background', [
        {
          component: 'Promo',
          fields: { PromoText: 'On a card', PromoLink: { href: '/listed', text: 'More' } },
        },
        { component: 'Navigation' },
        { component: 'LanguageSwitcher' },
        container('container-gray-background', [richText('On grey, <a href="/listed">a link</a>')]),
      ]),
    ]),
    'main/fr-CA/index.yaml': pageFile('Accueil'),
    'main/en/about.yaml': pageFile('About us'),
    'main/da-DK/fragile.yaml': pageFile([{ component: 'ThrowsInBrowser' }, richText('Unharmed')]),
    'main/da-DK/broken.yaml': pageFile([
      { component: 'Throws' },
      richText('<a href="/">Still here</a>'),
    ]),
  });
  host = await startHost({ ...cms.settings, ...WEBHOOK });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));

const link = (page, name) => page.getByRole('link', { name });

test('a page hydrates around a component that threw on the server, and survives one that throws here', async ({
  page,
  complaints,
}) => {
  await open(page, `${origin}/broken`);
  expect(complaints).toEqual([]);
  await link(page, 'Still here').click();
  await link(page, 'fragile').click();
  await expect(page.locator('main')).toHaveText('Unharmed');
  expect(await stayedOnClient(page)).toBe(true);
  await expectOnly(complaints, /This component always throws/);
});

test('a link to a missing page shows the 404, and back returns', async ({ page, complaints }) => {
  await open(page, origin);
  await link(page, 'nowhere').click();
  await expect(page.locator('h1')).toHaveText('Page not found');
  await expect(page).toHaveURL(`${origin}/nowhere`);
  await page.goBack();
  await expect(link(page, 'about')).toBeVisible();
  await expectOnly(complaints, /status of 404/);
});

test('after a click, the router holds the public path, so a change of query stays on the page', async ({
  page,
}) => {
  await open(page, origin);
  await link(page, 'about').click();
  await expect(page.locator('main')).toHaveText('Om os');
  for (const [n, shallow] of [
    [2, false],
    [3, true],
  ]) {
    await page.evaluate(
      ([n, shallow]) => {
        const { router } = window.next;
        return router.push({ query: { ...router.query, page: n } }, undefined, { shallow });
      },
      [n, shallow],
    );
    await expect(page).toHaveURL(`${origin}/about?page=${n}`);
    await expect(page.locator('main')).toHaveText('Om os');
  }
});

for (const [time, first] of [
  ['12:00:02', 'Old words'],
  ['12:00:11', 'News'],
]) {
  test(`at ${time}, a click on a link from 12:00:00 ends on what was published since`, async ({
    page,
  }) => {
    async function publish(words) {
      await cms.change({ 'main/da-DK/news.yaml': pageFile(words) });
      await webhook(host, {});
      await expect.poll(() => shows(host, '/news', words)).toBe(true);
    }
    await publish('Old words');
    await page.clock.setFixedTime('2030-01-01T12:00:00');
    await Promise.all([page.waitForResponse(/news\.json/), open(page, `${origin}/links`)]);
    await publish('New words');

    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route(/news\.json/, (route) => released.then(() => route.continue()));
    await page.clock.setFixedTime(`2030-01-01T${time}`);
    // With no hover, which would prefetch again.
    await Promise.all([
      page.waitForRequest(/news\.json/),
      link(page, 'News').dispatchEvent('click'),
    ]);
    await expect(page.locator('main')).toContainText(first);
    release();
    await expect(page.locator('main')).toHaveText('New words');
    expect(await stayedOnClient(page)).toBe(true);
  });
}

test('Back and Forward return to the same places, also when the data is asked for again', async ({
  page,
}) => {
  const place = () => page.evaluate(() => scrollY);
  const scroll = (y) =>
    page.evaluate(
      (top) => new Promise((done) => (addEventListener('scroll', () => done(0)), scrollTo(0, top))),
      y,
    );
  await page.clock.setFixedTime('2030-01-01T12:00:00');
  await open(page, `${origin}/long#part`);
  await scroll(4500);
  await page.evaluate(() => window.next.router.push('/about'));
  await page.clock.setFixedTime('2030-01-01T12:00:11');
  await page.route(/long\.json/, (route) => sleep(300).then(() => route.continue()));
  await page.goBack();
  await expect.poll(place).toBe(4500);
  await scroll(700);
  await page.goForward();
  await expect(page.locator('main')).toHaveText('Om os');
  await page.goBack();
  await expect.poll(place).toBe(700);
});

test('a link that a rule sends to a file opens the file', async ({ page, complaints }) => {
  for (const [from, to, type] of [
    ['/map', '/sitemap.xml', /xml/],
    ['/picture', '/favicon.svg', /svg/],
    ['/read-me', '/notes.html', /html/],
    ['/served-notes', '/served-notes', /plain/],
  ]) {
    await open(page, `${origin}/links`);
    const loaded = page.waitForResponse((answer) => answer.request().isNavigationRequest());
    await link(page, `${from}#part`).click();
    expect((await loaded).headers()['content-type']).toMatch(type);
    await expect(page).toHaveURL(`${origin}${to}#part`);
  }
  // A file's viewer asks for an icon, and has styles of its own.
  expect(complaints.splice(0).filter((text) => !/favicon\.ico|inline style/.test(text))).toEqual(
    [],
  );
});

test('a redirected link keeps its fragment, unless the rule has one', async ({ page }) => {
  await open(page, `${origin}/links`);
  for (const [from, id] of [
    ['/long.aspx', 'part'],
    ['/old-long', 'part'],
    ['/to-end', 'end'],
  ]) {
    await link(page, `${from}#part`).click();
    await expect(page).toHaveURL(`${origin}/long#${id}`);
    await expect(page.locator(`#${id}`)).toBeInViewport();
    await page.goBack();
  }
  expect(await stayedOnClient(page)).toBe(true);
});

test("a rule's language wins over that of a plain push", async ({ page }) => {
  await open(page, `${origin}/en/about`);
  await page.evaluate(() => window.next.router.push('/danish'));
  await expect(page.locator('main')).toHaveText('Om os');
  await expect(page).toHaveURL(`${origin}/about`);
  await page.evaluate(() => window.next.router.push('/english'));
  await expect(page.locator('main')).toHaveText('About us');
  await expect(page.locator('html')).toHaveAttribute('lang', 'en');
});

test('a click that fails late leaves the visitor where they went next, and a failed Back loads in full', async ({
  page,
  complaints,
}) => {
  await open(page, `${origin}/links`);
  const held = new Promise((resolve) => page.route(/old-long\.json/, resolve));
  await link(page, '/old-long#part').click();
  const route = await held;
  await link(page, '/long.aspx#part').click();
  await expect(page).toHaveURL(`${origin}/long#part`);
  await route.fulfill({ status: 502 });
  await expectOnly(complaints, /status of 502/);
  await page.evaluate(() => window.next.router.push('/about'));
  expect(await stayedOnClient(page)).toBe(true);

  await page.clock.setSystemTime(Date.now() + 60_000);
  await page.route(/long\.json/, (each) => each.fulfill({ status: 502 }));
  await page.evaluate(() => history.back());
  await expect(page.locator('#part')).toBeVisible();
  await expect(page).toHaveURL(`${origin}/long#part`);
  await expectOnly(complaints, /status of 502/);
});

test('links lead to a hand-written page and on from it', async ({ page }) => {
  await open(page, origin);
  await link(page, 'status').click();
  await link(page, 'A hand-written page').click();
  await expect(page.locator('main')).toHaveText('Om os');
  await expect(page).toHaveURL(`${origin}/about`);
});

test("a visit that starts on a hand-written page goes on in the URL's language", async ({
  page,
}) => {
  for (const [prefix, text] of [
    ['', 'Om os'],
    ['/en', 'About us'],
  ]) {
    await open(page, `${origin}${prefix}/status`);
    await link(page, 'A hand-written page').click();
    await expect(page.locator('main')).toHaveText(text);
    await expect(page).toHaveURL(`${origin}${prefix}/about`);
  }
});

test('links lead to a page that is rendered on request, and on from it', async ({ page }) => {
  await open(page, origin);
  await link(page, 'live/now').click();
  await expect(page.locator('main')).toContainText('Loaded ,1,');
  await expect(page).toHaveURL(`${origin}/live/now?q=1`);
  await link(page, 'Onward').click();
  await expect(page.locator('main')).toHaveText('Om os');
  expect(await stayedOnClient(page)).toBe(true);
});

test('a box follows the width, and what is in it does not inherit its values', async ({ page }) => {
  await open(page, origin);
  await link(page, 'framed').click();
  for (const [width, outer, inner] of [
    [1300, '24px', '4px'],
    [800, '24px', '0px'],
    [700, '8px', '0px'],
  ]) {
    await page.setViewportSize({ width, height: 700 });
    await expect(page.locator('#outer')).toHaveCSS('padding-top', outer);
    await expect(page.locator('#inner')).toHaveCSS('padding-top', inner);
  }
  expect(await stayedOnClient(page)).toBe(true);
});

test("components pass axe inside SXA's nested styles, and a menu opens where it stands", async ({
  page,
}) => {
  await open(page, `${origin}/fr-CA/styled`);
  expect(await axeViolations(page)).toEqual([]);
  await expect(page.locator('.image img')).toHaveCSS('width', '40px');
  await page.setViewportSize({ width: 375, height: 900 });
  await page.locator('main').getByRole('button', { name: 'Menu' }).click();
  await expect(page.locator('main .navigation a')).toBeInViewport();
  expect(await axeViolations(page)).toEqual([]);
});
