import { setTimeout as sleep } from 'node:timers/promises';
import { page as pageFile, richText } from '@tests/support/cms';
import { largeDictionary } from '@tests/support/dictionary';
import { startHost } from '@tests/support/host';
import { MAIN_SITE, startServices } from '@tests/support/services';
import { expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const LINKS = ['/other', '/code', '/styled', '/da-DK/words']
  .map((href) => `<a href="${href}">${href}</a>`)
  .join(' ');
const titled = (title, ...more) =>
  pageFile([richText(`<h1>${title}</h1>${LINKS}<input><p style="height:4000px"></p>`), ...more]);

let cms, host, origin;
test.beforeAll(async () => {
  cms = await startServices({
    ...MAIN_SITE,
    'main/en/start.yaml': titled('Start'),
    'main/en/other.yaml': titled('Other'),
    'main/en/code.yaml': titled('Code', { component: 'Far' }),
    'main/en/styled.yaml': titled('Styled', richText('<div class="ck-content">Text</div>')),
    'main/da-DK/_dictionary.yaml': largeDictionary('Halløj'),
    'main/da-DK/words.yaml': titled('Ord'),
  });
  host = await startHost(cms.settings);
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));
test.beforeEach(({ page }) => open(page, `${origin}/start`));
test.afterEach(({ page }) => page.unrouteAll({ behavior: 'ignoreErrors' }));

const CODE = { name: 'code', path: '/code', files: /static\/chunks/ };
const DICTIONARY = { name: 'dictionary', path: '/da-DK/words', files: /sitecore\/dictionary/ };
const STYLES = { name: 'styles', path: '/styled', files: /sitecore\/files/ };

/** Clicks a link and holds some files back. Gives the function that ends them, with `continue` or `abort`. */
async function clickAndHold(page, { path, files }) {
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  await page.route(files, async (route) => route[await ended]());
  await Promise.all([
    page.waitForRequest(files),
    page.getByRole('link', { name: path }).dispatchEvent('click'),
  ]);
  return end;
}
const heading = (page) => page.locator('h1');
/** Long enough for a reload to start, if one is going to. */
const settle = () => sleep(1000);

for (const late of [CODE, DICTIONARY]) {
  test(`a page whose ${late.name} fails late does not undo the next click`, async ({
    page,
    complaints,
  }) => {
    const endFirst = await clickAndHold(page, late);
    const endNext = await clickAndHold(page, { path: '/other', files: /other\.json/ });
    endFirst('abort');
    await settle();
    endNext('continue');
    await expect(heading(page)).toHaveText('Other');
    expect(await stayedOnClient(page)).toBe(true);
    await expectOnly(complaints, /ERR_FAILED/);
  });

  test(`nor does its ${late.name} cost what was typed on the next page`, async ({
    page,
    complaints,
  }) => {
    const end = await clickAndHold(page, late);
    await page.getByRole('link', { name: '/other' }).click();
    await expect(heading(page)).toHaveText('Other');
    await page.getByRole('textbox').fill('Half a letter');
    end('abort');
    await settle();
    await expect(page.getByRole('textbox')).toHaveValue('Half a letter');
    await expectOnly(complaints, /ERR_FAILED/);
  });
}

for (const late of [CODE, DICTIONARY, STYLES]) {
  test(`Back from a page that waits for its ${late.name} keeps the place`, async ({ page }) => {
    await page.evaluate(
      () => new Promise((done) => (addEventListener('scroll', () => done(0)), scrollTo(0, 1500))),
    );
    await clickAndHold(page, late);
    await page.goBack();
    await settle();
    expect(await page.evaluate(() => scrollY)).toBe(1500);
  });
}

for (const late of [CODE, DICTIONARY, STYLES]) {
  test(`a shallow push does not show a page that waits for its ${late.name}`, async ({ page }) => {
    const end = await clickAndHold(page, late);
    await page.evaluate(() => scrollTo(0, 500));
    await page.evaluate(
      () => void window.next.router.push('/start?q=1', undefined, { shallow: true, locale: 'en' }),
    );
    await expect(page).toHaveURL(`${origin}/start?q=1`);
    end('continue');
    await settle();
    await expect(heading(page)).toHaveText('Start');
    expect(await page.evaluate(() => scrollY)).toBe(500);
  });
}

test('a page can be used while the next waits for its styles', async ({ page }) => {
  await open(page, `${origin}/code`);
  await clickAndHold(page, STYLES);
  await sleep(200);
  await page.getByRole('button', { name: 'Far clicks: 0' }).click();
  await expect(page.getByRole('button', { name: 'Far clicks: 1' })).toBeVisible();
});

test("a page whose styles come late does not show at the next one's address", async ({ page }) => {
  const endFirst = await clickAndHold(page, STYLES);
  const endNext = await clickAndHold(page, CODE);
  await expect(page).toHaveURL(`${origin}/code`);
  endFirst('continue');
  await settle();
  await expect(heading(page)).toHaveText('Start');
  endNext('continue');
  await expect(heading(page)).toHaveText('Code');
});
