import { page as pageFile, richText, startCms } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { expect, open, stayedOnClient, test } from './fixtures';

let cms, host, origin;
test.beforeAll(async () => {
  const promo = (href, text) => ({ component: 'Promo', fields: { PromoLink: { href, text } } });
  cms = await startCms({
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/en/index.yaml': pageFile([
      promo('/offer?utm_campaign=windy', 'Offer'),
      promo('/da-DK', 'Dansk'),
    ]),
    'main/en/offer.yaml': pageFile([
      richText('Plain offer', { variants: { windy: { fields: { Text: 'Windy offer' } } } }),
    ]),
    'main/da-DK/index.yaml': pageFile('Forside'),
  });
  const settings = {
    PERSONALIZE_PROVIDER: 'sitecore',
    PERSONALIZE_TIMEOUT_MS: '5000',
    PLUGIN_LOCALE: 'on',
    // So the host relays the views.
    NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: '',
  };
  host = await startHost({ ...cms.settings, ...cms.services, ...settings });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));

test('a prefetched link leads to the right variant, and each view is reported once', async ({
  page,
}) => {
  const [prefetches, views] = [[], []];
  page.on('request', (request) => {
    if (request.headers().purpose === 'prefetch') prefetches.push(request.url());
    if (request.url().endsWith('/api/events') && request.postDataJSON().type)
      views.push(request.postDataJSON());
  });
  await page.addInitScript(() => {
    window.exposures = [];
    addEventListener('masthead:exposure', ({ detail }) => window.exposures.push(detail));
  });

  await open(page, origin);
  await expect.poll(() => prefetches.join()).toContain('offer.json');
  await page.getByRole('link', { name: 'Offer' }).click();
  await expect(page.locator('main')).toHaveText('Windy offer');
  expect(await stayedOnClient(page)).toBe(true);
  await expect
    .poll(() => views)
    .toMatchObject([{ page: 'Home' }, { page: 'offer', variant: 'windy' }]);
  expect(await page.evaluate(() => window.exposures)).toMatchObject([
    { path: '/offer', variants: ['windy'] },
  ]);

  await open(page, page.url());
  await expect.poll(() => views).toHaveLength(3);
  expect(await page.evaluate(() => window.exposures)).toHaveLength(1);
});

test('a click on another language is remembered for the next visit', async ({ page }) => {
  await open(page, origin);
  await page.getByRole('link', { name: 'Dansk' }).click();
  await expect(page.locator('main')).toHaveText('Forside');
  await open(page, origin);
  await expect(page).toHaveURL(`${origin}/da-DK`);
});
