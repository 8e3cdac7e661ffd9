import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { contentFolder, page as pageFile, richText } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { settingsFor } from '../../local-cms/host-settings';
import { startLocalCms } from '../../local-cms/server';
import { expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const JPEG = readFileSync('content/_media/tern.jpg');
const TABLE = `<table style="width: 2000px"><tr>${'<td>Tidevandstabel</td>'.repeat(14)}</tr></table>`;
const INLINE = '<p>Call <img src="/-/media/tern.jpg" width="20" alt="us"> now</p>';
const ROWS = '<thead><tr><th>Day<th>Tide</thead><tbody><tr><td>Mon<td>High</tbody>';
const ckEditors = (table) =>
  `<div class="ck-content"><figure class="table" style="width:100%">${table}</figure></div>`;
const FULL_TABLES = [
  ckEditors(`<table>${ROWS}</table>`),
  `<table style="width: 100%">${ROWS}</table>`,
  `<table width="100%">${ROWS}</table>`,
];
const themed = (...ids) =>
  ids.map((id) =>
    richText(`<p><a class="button" href="/plain">In ${id}</a></p>`, {
      params: { Styles: `-library--${id}` },
    }),
  );
const MENU = richText('<a href="/sea">Sea</a> <a href="/sand-sea">Sand and sea</a>');

let folder, cms, host, origin;
test.beforeAll(async () => {
  const promo = (Styles) => ({
    component: 'Promo',
    params: { Styles },
    fields: { PromoText: TABLE + INLINE },
  });
  folder = contentFolder({
    '_media/badge.png': await sharp(JPEG).resize(200).png().toBuffer(),
    '_media/tern.jpg': JPEG,
    '_library/sea.css': '.button { background: rgb(0, 0, 255); letter-spacing: 2px }',
    '_library/sand.css': '.button { letter-spacing: 5px }',
    'rules.csv': 'source,target,status\n/sold,,410\n',
    'main/en/_404.yaml': pageFile([richText('<h1>Not here</h1>'), MENU]),
    'main/en/plain.yaml': pageFile([MENU]),
    'main/en/sea.yaml': pageFile([...themed('sea'), MENU]),
    'main/en/sand-sea.yaml': pageFile([...themed('sand', 'sea'), MENU]),
    'main/en/tables.yaml': pageFile(FULL_TABLES.map((html) => richText(html))),
    'main/en/wide.yaml': pageFile([
      richText(ckEditors(TABLE)),
      richText(TABLE.replace('2000px', '100%')),
    ]),
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/da-DK/index.yaml': pageFile('Hej'),
    'main/fr-CA/index.yaml': pageFile('Salut'),
    'main/en/index.yaml': pageFile([
      { component: 'Image', fields: { Image: { src: '/-/media/badge.png', alt: 'Badge' } } },
      richText(TABLE + INLINE),
      promo(''),
      promo('hero'),
    ]),
  });
  cms = await startLocalCms({ contentDir: folder.dir });
  host = await startHost({ ...settingsFor(cms), REDIRECTS_FILE: `${folder.dir}/rules.csv` });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]).then(folder.remove));

test.use({ viewport: { width: 390, height: 800 }, deviceScaleFactor: 3 });

test('on a phone, tables scroll, images in text stay in their line, and one with no size has its own', async ({
  page,
}) => {
  await open(page, origin);
  const all = (selector, read) => page.locator(selector).evaluateAll(read);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(
    await all('table', (tables) => tables.map((each) => each.scrollWidth > each.clientWidth)),
  ).toEqual([true, true, true]);
  expect(await all('p:has(img)', (lines) => lines.map((each) => each.clientHeight < 40))).toEqual([
    true,
    true,
    true,
  ]);
  await expect(page.getByAltText('Badge')).toHaveJSProperty('clientWidth', 200);
});

for (const width of [390, 1280]) {
  test(`at ${width} px, a table at 100% fills its column, and a wide one leaves the page as it is`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 800 });
    await open(page, `${origin}/tables`);
    const spare = await page
      .locator('tbody')
      .evaluateAll((all) =>
        all.map((rows) => rows.closest('.component-content').clientWidth - rows.clientWidth),
      );
    expect(spare.map((px) => px < 3)).toEqual([true, true, true]);
    await open(page, `${origin}/wide`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}

test('a themed page has one look, by a load and by a click, from its first frame', async ({
  page,
}) => {
  await page.addInitScript(() => {
    window.looks = new Set();
    (function sample() {
      for (const button of document.querySelectorAll('.button')) {
        const { backgroundColor, letterSpacing } = getComputedStyle(button);
        window.looks.add(`${backgroundColor} ${letterSpacing}`);
      }
      requestAnimationFrame(sample);
    })();
  });
  const frames = () =>
    page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  const looks = () => frames().then(() => page.evaluate(() => [...window.looks]));
  const click = (name) => page.getByRole('link', { name, exact: true }).dispatchEvent('click');
  await open(page, `${origin}/sand-sea`);
  const loaded = await looks();
  expect(loaded).toEqual([expect.stringMatching(/^(?!rgb\(0, 0, 255\)).* 2px$/)]);

  await open(page, `${origin}/plain`);
  const held = new Promise((resolve) => page.route(/sea\.css/, resolve, { times: 1 }));
  await click('Sea');
  const sheet = await held;
  await frames();
  await sheet.continue();
  await expect(page.getByText('In sea')).toHaveCSS('letter-spacing', '2px');
  expect(await looks()).toEqual(loaded);

  await click('Sand and sea');
  await expect(page.getByText('In sand')).toBeVisible();
  expect(await looks()).toEqual(loaded);
  await expect(page.locator('link[href*="/api/sitecore"]')).toHaveCount(2);
  expect(await stayedOnClient(page)).toBe(true);
});

test('a theme that fails or is slow holds up no click', async ({ page, complaints }) => {
  await open(page, `${origin}/plain`);
  await page.route(/sea\.css/, (route) => route.fulfill({ status: 503 }));
  const held = new Promise((resolve) => page.route(/sand\.css/, resolve, { times: 1 }));
  await page.getByRole('link', { name: 'Sand and sea' }).click();
  const slow = await held;
  await page.getByRole('link', { name: 'Sea', exact: true }).click();
  await expect(page.getByText('In sea')).toBeVisible();
  await slow.continue();
  await expect(page.locator('link[href*="sand.css"]')).toHaveCount(0);
  await expect(page.getByText('In sand')).toHaveCount(0);
  await expectOnly(complaints, /status of 503/);
});

test("a click on a removed page shows the site's own, with a 410", async ({ page, complaints }) => {
  await open(page, `${origin}/plain`);
  const answered = page.waitForResponse(`${origin}/sold`);
  await page.evaluate(() => void window.next.router.push('/sold'));
  expect((await answered).status()).toBe(410);
  await expect(page.locator('h1')).toHaveText('Not here');
  await page.getByRole('link', { name: 'Sea', exact: true }).click();
  await expect(page.getByText('In sea')).toBeVisible();
  await expectOnly(complaints, /status of 410/);
});
