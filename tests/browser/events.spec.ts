import { page as pageFile, richText } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { MAIN_SITE, startServices } from '@tests/support/services';
import config from '../../playwright.config';
import { expect, expectOnly, open, stayedOnClient, test } from './fixtures';

// As for a visitor, Back may then show a page that the browser has kept.
test.use({
  launchOptions: {
    ...config.use.launchOptions,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  },
});

const LINKS = '<a href="/">Home</a> <a href="/try">Try</a> <a href="/embed">Embed</a>';

let cms, host, origin;
test.beforeAll(async () => {
  const booking = richText(LINKS, { variants: { booking_bold: { fields: { Text: LINKS } } } });
  cms = await startServices({
    ...MAIN_SITE,
    'main/en/index.yaml': pageFile([richText(LINKS)]),
    'main/en/try.yaml': pageFile([booking, { component: 'VisitorPanel' }]),
    'main/en/embed.yaml': pageFile([
      richText(`${LINKS}<p id="widget"></p>
        <script src="http://widgets.localhost/first.js" data-word="first"></script>
        <script type="text/plain" src="http://widgets.localhost/held.js"></script>
        <script src="http://widgets.localhost/second.js" data-word="second"></script>`),
    ]),
    'main/en/refused.yaml': pageFile([
      richText(`<script src="http://other.localhost/a.js"></script>
        <script>window.runs = ['inline']</script>`),
    ]),
  });
  host = await startHost({
    ...cms.settings,
    PAGE_VIEWS: 'on',
    CONSENT_COOKIE: 'consent',
    CSP_SOURCES: 'script-src http://widgets.localhost',
  });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));
test.beforeEach(async ({ page }) => {
  cms.reset();
  await page.addInitScript(() => {
    addEventListener(
      'masthead:exposure',
      () => (sessionStorage.exposures = Number(sessionStorage.exposures ?? 0) + 1),
    );
  });
});

const consent = (context) => context.addCookies([{ name: 'consent', value: 'yes', url: origin }]);
const cookieNames = async (context) => (await context.cookies()).map(({ name }) => name).sort();
const click = (page, name) => page.getByRole('link', { name, exact: true }).click();
const press = (page, name) => page.getByRole('button', { name }).click();
const row = (page, name) => page.getByRole('row', { name }).getByRole('cell');
const exposures = (page) => page.evaluate(() => sessionStorage.exposures);

test('with no personalization, the browser sends each view to Edge itself', async ({
  page,
  context,
}) => {
  await consent(context);
  await page.goto(`${origin}/?utm_source=mail&name=Ann`, { referer: 'http://blog.localhost/' });
  await expect.poll(cms.events).toHaveLength(1);
  await click(page, 'Try');
  await expect.poll(cms.events).toHaveLength(2);

  const { value: id } = (await context.cookies()).find(({ name }) => name === 'sc_cid');
  expect(cms.events()[0]).toEqual({
    ...{ type: 'VIEW', page: 'Home', language: 'en', channel: 'WEB', currency: 'USD' },
    ...{ browser_id: id, client_key: '', pos: '', requested_at: expect.any(String) },
    ...{ utm_source: 'mail', referrer: 'http://blog.localhost/' },
    ext: { pageVariantId: expect.stringMatching(/^[\da-f]{32}_en_default$/) },
  });
  expect(cms.events()[1]).toMatchObject({ page: 'try', browser_id: id });
  expect(cms.events()[1].referrer).toBeUndefined();
  expect(cms.callsTo(/events$/).at(-1)).toMatchObject({
    query: { siteId: 'main' },
    headers: { origin, 'x-sitecore-contextid': 'local-client-context-id' },
  });
});

/** Holds back the host's answer to the first question of one kind, and gives the function that lets it go. */
async function holdAnswer(page, ask) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const held = { release, isAsked: false };
  await page.route('**/api/events', async (route) => {
    if (held.isAsked || route.request().postDataJSON().ask !== ask) return route.continue();
    held.isAsked = true;
    const body = route.request().postData();
    const headers = {
      cookie: 'consent=yes',
      'user-agent': route.request().headers()['user-agent'],
    };
    const answer = await host.call('/api/events', { method: 'POST', headers, body });
    await released;
    const cookies = answer.headers['set-cookie']?.join('\n');
    await route.fulfill({ body: answer.body, headers: cookies ? { 'set-cookie': cookies } : {} });
  });
  return held;
}

test('a view is not lost when the visitor leaves before the host has answered', async ({
  page,
  context,
}) => {
  await consent(context);
  const held = await holdAnswer(page, 'consent');
  await page.goto(`${origin}/?utm_source=mail`);
  await expect.poll(() => held.isAsked).toBe(true);
  await page.evaluate(() => dispatchEvent(new Event('pagehide')));
  await expect.poll(cms.events).toMatchObject([{ type: 'VIEW', utm_source: 'mail' }]);
});

test('an identifier that is on its way does not outlast a withdrawal', async ({
  page,
  context,
}) => {
  await consent(context);
  const held = await holdAnswer(page, 'identifier');
  await page.goto(`${origin}/try`);
  await expect.poll(() => held.isAsked).toBe(true);
  await press(page, 'Withdraw consent');
  held.release();
  await expect(row(page, 'A/B test')).toHaveText('none');
  expect([await cookieNames(context), cms.events()]).toEqual([[], []]);
});

test('nothing is sent before consent or after it, and the waiting view goes once', async ({
  page,
  context,
}) => {
  await open(page, `${origin}/try`);
  await press(page, 'Send an event');
  await expect(page.getByRole('status')).toHaveText('The event was not sent.');
  expect([cms.events(), await cookieNames(context), await exposures(page)]).toEqual([
    [],
    [],
    undefined,
  ]);

  await press(page, 'Give consent');
  await expect(row(page, 'A/B test')).toHaveText(/plain|bold/);
  await press(page, 'Send an event');
  await expect(page.getByRole('status')).toHaveText('The event was sent.');

  await press(page, 'Withdraw consent');
  await expect(row(page, 'A/B test')).toHaveText('none');
  await press(page, 'Send an event');
  await expect(page.getByRole('status')).toHaveText('The event was not sent.');
  expect(await cookieNames(context)).toEqual([]);
  expect(cms.events()).toMatchObject([
    { type: 'VIEW', page: 'try' },
    { type: 'skarv:TRY', ext: { 'experiments_booking-words': expect.any(String) } },
  ]);
});

test('Back to a page that the browser has kept shows the consent of now', async ({
  page,
  context,
}) => {
  /** Reaches /try from a page that may be kept, presses the button in another document, and goes Back. */
  async function changeAndGoBack(button, before) {
    await open(page, origin);
    await page.evaluate(() =>
      addEventListener('pageshow', ({ persisted }) => (sessionStorage.wasKept = persisted)),
    );
    await click(page, 'Try');
    await expect(row(page, 'Consent')).toHaveText(before);
    await open(page, `${origin}/try?tester=1`);
    await press(page, button);
    await expect(row(page, 'A/B test')).toHaveText(before === 'given' ? 'none' : /plain|bold/);
    const arm = await row(page, 'A/B test').textContent();
    const seen = await exposures(page);
    await page.evaluate(() => sessionStorage.removeItem('wasKept'));
    const loaded = page.waitForEvent('load');
    await page.evaluate(() => history.back());
    await loaded;
    await expect(row(page, 'A/B test')).toHaveText(arm);
    expect(await page.evaluate(() => [location.search, sessionStorage.wasKept])).toEqual([
      '',
      'true',
    ]);
    return seen;
  }

  await changeAndGoBack('Give consent', 'not given');
  await expect(row(page, 'Consent')).toHaveText('given');
  const seen = await changeAndGoBack('Withdraw consent', 'given');
  await expect(row(page, 'Consent')).toHaveText('not given');
  expect([await exposures(page), await cookieNames(context)]).toEqual([seen, []]);
});

test('Global Privacy Control outweighs consent, and the page says so', async ({
  page,
  context,
}) => {
  await context.setExtraHTTPHeaders({ 'Sec-GPC': '1' });
  await open(page, `${origin}/try`);
  const fetchedAgain = page.waitForResponse(/try\.json/);
  await press(page, 'Give consent');
  await fetchedAgain;
  await expect(page.getByRole('status')).toContainText('Global Privacy Control');
  await expect(row(page, 'Consent')).toHaveText('not given');
  expect([cms.events(), await cookieNames(context)]).toEqual([[], ['consent']]);
});

test('a withdrawal that fails is tried again', async ({ page, context, complaints }) => {
  const isOffline = (is) => context.setOffline(is);
  const hostFails = (does) =>
    does ? page.route('**/api/events', (route) => route.abort()) : page.unrouteAll();
  for (const fail of [isOffline, hostFails]) {
    await consent(context);
    await open(page, `${origin}/try`);
    await expect.poll(() => cookieNames(context)).toContain('sc_cid');
    await fail(true);
    await press(page, 'Withdraw consent');
    await expect(page.getByRole('status')).toContainText('keeps trying');
    expect(await cookieNames(context)).toContain('masthead_id');
    await fail(false);
    await expect(row(page, 'A/B test')).toHaveText('none');
    expect([await cookieNames(context), await stayedOnClient(page)]).toEqual([[], true]);
    await expectOnly(complaints, /ERR_INTERNET_DISCONNECTED|ERR_FAILED/);
  }
});

test("a hand-written page sends events in the SDK's format", async ({ page, context }) => {
  await consent(context);
  await page.route('**/gtm.js*', (route) => route.fulfill({ contentType: 'text/javascript' }));
  await open(page, `${origin}/tagged`);
  const sent = await page.evaluate(() =>
    Promise.all([
      window.events.event({
        ...{ type: 'ADD', currency: 'DKK', product: { name: 'Tern' }, searchData: { a: 1 } },
        extensionData: { boat: { seats: 2, colours: ['red'] }, none: undefined },
      }),
      window.events.identity({
        identifiers: [{ provider: 'club', id: '7', expiryDate: '2030-12-31T23:59' }],
        ...{ firstName: 'Ann', postalCode: '8000', email: 'ann@example.com', dob: '1990-12-31' },
      }),
      window.events.search({ interactionType: 'viewed', keyword: 'boat', nullResults: false }),
    ]),
  );
  expect(sent).toEqual([true, true, true]);
  expect(cms.events()).toMatchObject([
    {
      ...{ type: 'ADD', currency: 'DKK', product: { name: 'Tern' }, page: '/tagged' },
      ext: { boat_seats: 2, boat_colours: ['red'] },
      sc_search: { data: { a: 1 }, metadata: { ut_api_version: '1.0' } },
    },
    {
      ...{ type: 'IDENTITY', firstname: 'Ann', postal_code: '8000', dob: '1990-12-31' },
      identifiers: [{ provider: 'club', id: '7', expiry_date: '2030-12-31T23:59' }],
    },
    { type: 'search', siteId: 'main', core: { keyword: 'boat', nullResults: false } },
  ]);
  expect(cms.callsTo(/create\.json/)).toHaveLength(1);
});

test("Tag Manager follows a consent tool's cookie", async ({ page }) => {
  const body = 'window.starts = [...(window.starts ?? []), dataLayer[0].event]';
  await page.route('**/gtm.js*', (route) =>
    route.fulfill({ contentType: 'text/javascript', body }),
  );
  const choose = (value) =>
    page.evaluate((cookie) => {
      document.cookie = cookie;
      void window.refreshConsent();
    }, `consent=${value}`);
  const starts = () => page.evaluate(() => window.starts);

  await open(page, `${origin}/tagged`);
  await expect(page.locator('main')).toHaveText('missing');
  expect(await starts()).toBeUndefined();
  await choose('yes');
  await expect.poll(starts).toEqual(['gtm.js']);
  const reloaded = page.waitForEvent('load');
  await choose('denied');
  await reloaded;
  await expect(page.locator('main')).toHaveText('missing');
  expect(await starts()).toBeUndefined();
});

test.describe('a script in rich text', () => {
  const runs = (page) => page.evaluate(() => window.runs);
  const body = `{ const { word } = document.currentScript.dataset;
    (window.runs ??= []).push(word);
    document.querySelector('#widget').append(word); }`;

  test('runs once and in order, on a full load and after a click', async ({ page }) => {
    await page.route('http://widgets.localhost/*', async (route) => {
      if (route.request().url().includes('first')) await page.waitForTimeout(200);
      await route.fulfill({ contentType: 'text/javascript', body });
    });
    await open(page, `${origin}/embed?from=mail`);
    await page.evaluate(() => window.next.router.replace('/embed?again'));
    await expect(page.locator('#widget')).toHaveText('firstsecond');
    expect(await runs(page)).toEqual(['first', 'second']);

    await click(page, 'Home');
    await expect(page.locator('#widget')).toHaveCount(0);
    await click(page, 'Embed');
    await expect(page.locator('#widget')).toHaveText('firstsecond');
    expect(await runs(page)).toEqual(['first', 'second', 'first', 'second']);
    expect(await stayedOnClient(page)).toBe(true);
  });

  test('does not run if it is inline, or from another host', async ({ page, complaints }) => {
    await open(page, origin);
    await page.evaluate(() => window.next.router.push('/refused'));
    await expect.poll(() => complaints.join()).toMatch(/other\.localhost[^]*inline script/);
    await expectOnly(complaints, /Content Security Policy/);
    expect(await runs(page)).toBeUndefined();
  });
});
