import { page as pageFile, richText, startCms } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const container = (Styles, children) => ({
  component: 'Container',
  params: { Styles },
  placeholders: { 'container-{*}': children },
});

let cms, host, origin;
test.beforeAll(async () => {
  const links = ['fragile', 'nowhere', 'status', 'about', 'live/now?q=1', 'framed'].map(
    (name) => `<a href="/${name}">${name}</a>`,
  );
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'da-DK' },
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
  host = await startHost(cms.settings);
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
