import { page as pageFile, richText } from '@tests/support/cms';
import { freePort, startHost } from '@tests/support/host';
import { MAIN_SITE, startServices } from '@tests/support/services';
import { axeViolations, expect, open, stayedOnClient, test } from './fixtures';

const LINKS = richText(
  '<h1>Library</h1><p><a href="/">Home</a> <a href="/styled">Styled</a> <a href="/feaas">FEaaS</a> <a href="/feaas-2">Other</a></p>',
);
const card = (Title, data) => ({
  component: 'FEaaSWrapper',
  params: {
    LibraryId: 'harbour',
    ComponentId: 'card',
    ComponentVersion: 'responsive',
    ComponentDataOverride: JSON.stringify({ boat: data }),
  },
  fields: { Title },
});

let cms, host, origin;
test.beforeAll(async () => {
  const hostPort = await freePort();
  const files = {
    ...MAIN_SITE,
    '_library/harbour.css': '.-library--harbour p, .card { color: rgb(4, 5, 6) }',
    '_library/harbour/card.html':
      '<div class="card"><h2 data-path="_.Title">Title</h2><p data-path="boat.name">Boat</p></div>',
    'main/en/index.yaml': pageFile([LINKS]),
    'main/en/styled.yaml': pageFile([
      richText('<div class="ck-content"><p><span class="pen-green">Green</span></p></div>', {
        params: { Styles: '-library--harbour' },
      }),
      LINKS,
    ]),
    'main/en/feaas.yaml': pageFile([
      card('For sale', { name: 'Tern' }),
      LINKS,
      {
        component: 'BYOCWrapper',
        params: {
          ComponentName: 'Tide',
          ComponentProps: '{"harbour":"Skarv"}',
          ComponentDataOverride: '{"gauge":{"url":""}}',
        },
      },
    ]),
    'main/en/late.yaml': pageFile([
      { component: 'BYOCWrapper', params: { ComponentName: 'Chart' } },
    ]),
    'main/en/feaas-2.yaml': pageFile([card('Sold', { name: 'Eider' }), LINKS]),
  };
  cms = await startServices(files, { hostPort });
  host = await startHost({ ...cms.settings, PORT: String(hostPort) });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));

const click = (page, name) => page.getByRole('link', { name, exact: true }).click();

async function expectStyled(within) {
  await expect(within.getByText('Green', { exact: true })).toHaveCSS('color', 'rgb(18, 138, 0)');
  await expect(within.locator('.ck-content p')).toHaveCSS('color', 'rgb(4, 5, 6)');
}

test('content styles and a theme come with a click, and go with the next', async ({ page }) => {
  await open(page, `${origin}/`);
  await click(page, 'Styled');
  await expectStyled(page);
  await click(page, 'Home');
  await expect(page.locator('link[href*="/api/sitecore"]')).toHaveCount(0);
  expect(await stayedOnClient(page)).toBe(true);
});

for (const protocol of ['metadata', 'chromes']) {
  test(`so do they in an editor that uses ${protocol}`, async ({ page }) => {
    await page.goto(`${cms.origin}/desk?path=/styled&protocol=${protocol}`, {
      waitUntil: 'networkidle',
    });
    await expectStyled(page.frameLocator('iframe'));
  });
}

for (const protocol of ['library', 'library-metadata']) {
  test(`${protocol}: a component stands alone, tells its status and takes updates from the parent only`, async ({
    page,
  }) => {
    await page.addInitScript(() => {
      window.statuses = [];
      addEventListener(
        'message',
        ({ data }) => data.message && window.statuses.push(data.message.status),
      );
    });
    await page.goto(`${cms.origin}/desk?path=/styled&protocol=${protocol}`);
    const frame = page.frameLocator('iframe');
    const statuses = () => page.evaluate(() => window.statuses);
    await expect.poll(statuses).toEqual(['ready', 'rendered']);
    await expectStyled(frame);
    await expect(frame.locator('h1, header')).toHaveCount(0);
    expect(await frame.locator('code[chrometype=field]').count()).toBe(
      protocol === 'library' ? 0 : 2,
    );

    const { uid } = JSON.parse(await page.locator('#update').inputValue());
    const update = (value) => ({ uid: uid.toUpperCase(), fields: { Text: { value } } });
    // The frame's own origin is PUBLIC_URL, and so an editor's, but it is not the parent.
    await frame.locator('body').evaluate(
      (_, details) =>
        postMessage({
          name: 'component:update',
          details: { ...details, params: { Styles: 'forged' } },
        }),
      update('Forged'),
    );
    await page.locator('#update').fill(JSON.stringify(update('Changed')));
    await expect(frame.locator('#editing-component .-library--harbour')).toHaveText('Changed');
    await expect.poll(statuses).toEqual(['ready', 'rendered', 'rendered']);
  });
}

test('FEaaS and BYOC render on the server, hydrate, and open on a click', async ({ page }) => {
  const { visible } = await host.get('/feaas');
  expect(visible).toMatch(/>For sale<.*>Tern<.*>Skarv: 4 m, 0 clicks</s);
  await open(page, `${origin}/feaas`);
  await page.getByRole('button').click();
  await expect(page.getByRole('button')).toHaveText('Skarv: 4 m, 1 clicks');
  await expect(page.locator('.component.feaas .card')).toHaveCSS('color', 'rgb(4, 5, 6)');
  await click(page, 'Other');
  await expect(page.locator('.card')).toHaveText('SoldEider');
  await click(page, 'FEaaS');
  await expect(page.locator('.card')).toHaveText('For saleTern');
  expect([await stayedOnClient(page), await axeViolations(page)]).toEqual([true, []]);
});

test('a BYOC component shows when the browser registers it, however late', async ({ page }) => {
  await open(page, `${origin}/late`);
  await expect(page.locator('.component-gap')).toHaveCount(1);
  await page.evaluate(() => window.registerChart());
  await expect(page.getByText('A chart')).toBeVisible();
  await expect(page.locator('.component-gap')).toHaveCount(0);
});

test("the render route shows a FEaaS component, and announces the site's BYOC components", async ({
  page,
}) => {
  const query = new URLSearchParams({
    secret: cms.secret,
    feaasSrc: `${cms.origin}/components/harbour/card/responsive/staged`,
  });
  await page.goto(`${cms.origin}/desk`);
  const announced = await page.evaluate(
    (src) =>
      new Promise((resolve) => {
        addEventListener(
          'message',
          ({ data }) => typeof data === 'string' && resolve(JSON.parse(data)),
        );
        document.querySelector('iframe').src = src;
      }),
    `${origin}/feaas-render?${query}`,
  );
  expect([announced.action, announced.data.map(({ name }) => name)]).toEqual([
    'register-components',
    ['SitecoreForm', 'Tide'],
  ]);
  await expect(page.frameLocator('iframe').locator('.card h2')).toHaveText('Title');
});
