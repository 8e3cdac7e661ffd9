import { page as pageFile, richText } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { MAIN_SITE, startServices } from '@tests/support/services';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const LINKS = richText(
  '<h1>Forms</h1><p><a href="/tracked/form">This page</a> <a href="#content">Top</a></p>',
);
const XP_FORM = { component: 'XpForm' };

let cms, host, origin;
test.beforeAll(async () => {
  cms = await startServices({
    ...MAIN_SITE,
    'main/en/cloud.yaml': pageFile([LINKS, { component: 'Form', params: { FormId: 'contact' } }]),
    'main/en/tracked/form.yaml': pageFile([LINKS, XP_FORM]),
    'main/en/tracked/two.yaml': pageFile([LINKS, XP_FORM, XP_FORM]),
    'main/en/tracked/boats/,-w-,.yaml': pageFile([LINKS, XP_FORM]),
  });
  host = await startHost({ ...cms.settings, XP_TRACKING: 'on', CONSENT_COOKIE: 'consent' });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));
test.beforeEach(() => cms.reset());

const button = (page, name) => page.getByRole('button', { name, exact: true });
const notice = (page) => page.locator('.sitecore-form').getByRole('alert');
const received = () =>
  cms.reports.filter((line) => line.startsWith('Form: ')).map((line) => JSON.parse(line.slice(6)));

async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
}

/** Holds back the browser's requests for `url` until `release` is called. */
async function holdBack(page, url) {
  const held = { count: 0, release: undefined };
  const released = new Promise((resolve) => (held.release = resolve));
  await page.route(url, async (route) => {
    held.count += 1;
    const failure = await released;
    await (failure ? route.fulfill(failure) : route.continue());
  });
  return held;
}

async function expectWaitThenNotice(page, words) {
  await expect(page.getByText('Please wait')).toBeVisible();
  await page.clock.fastForward(11_000);
  await expect(page.getByText('longer than usual')).toBeVisible();
  await page.clock.fastForward(65_000);
  await expect(notice(page)).toContainText(words);
  await expect(page.getByText('longer than usual')).toHaveCount(0);
}

test.describe('an XM Cloud form', () => {
  const VALUES = { Name: 'Ann', Email: 'ann@example.com', Message: 'Hello' };
  const serve = (html) => (cms.answer = ({ path }) => path.includes('/publisher/') && [200, html]);

  test('is sent once by a double click, and by more presses while it is on its way', async ({
    page,
  }) => {
    const sent = await holdBack(page, '**/forms/submit');
    await open(page, `${origin}/cloud`);
    await fill(page, VALUES);
    await button(page, 'Send').dblclick();
    await button(page, 'Send').click();
    await page.getByLabel('Name').press('Enter');
    sent.release();
    await expect(page.getByText('Thank you')).toBeVisible();
    expect([sent.count, received().length]).toEqual([1, 1]);

    await fill(page, VALUES);
    await button(page, 'Send').click();
    await expect.poll(() => received().length).toBe(2);
  });

  const POST = `window.sends += 1; const call = new XMLHttpRequest();
    call.open('POST', form.action); call.send('boat=Tern');`;
  for (const [how, type, script] of [
    ['on a click of a plain button', 'button', `go.onclick = () => { ${POST} }`],
    [
      'after a pause',
      'submit',
      `form.onsubmit = () => { setTimeout(() => { ${POST} }, 500); return false }`,
    ],
    [
      'by submitting the form again',
      'submit',
      `form.onsubmit = ({ submitter }) => {
        if (submitter) setTimeout(() => form.requestSubmit()); else { ${POST} }
        return false }`,
    ],
  ]) {
    test(`is sent once by a script that sends ${how}`, async ({ page }) => {
      serve(`<form action="${cms.origin}/forms/submit"><button id="go" type="${type}">Go</button></form>
        <script>window.sends = 0; const form = go.form; ${script}</script>`);
      const sent = await holdBack(page, '**/forms/submit');
      await page.clock.install();
      await open(page, `${origin}/cloud`);
      await button(page, 'Go').dblclick();
      await page.clock.runFor(2000);
      await button(page, 'Go').click();
      await page.clock.runFor(2000);
      expect(await page.evaluate(() => window.sends)).toBe(1);
      sent.release();
      await expect(page.locator('.sitecore-form [aria-busy=true]')).toHaveCount(0);
    });
  }

  test('is sent once when the browser posts it', async ({ page }) => {
    serve(`<form method="post" action="${cms.origin}/forms/submit"><button>Go</button></form>`);
    const sent = await holdBack(page, '**/forms/submit');
    await open(page, `${origin}/cloud`);
    // The page moves its own clock on, as Playwright cannot reach into a page that is being left.
    await page.evaluate(() => {
      addEventListener('submit', () => setTimeout(() => (performance.now = () => 1e9)));
    });
    await button(page, 'Go').focus();
    await page.keyboard.press('Enter');
    await expect.poll(() => sent.count).toBe(1);
    await page.keyboard.press('Enter');
    sent.release();
    await expect(page.getByText('Received')).toBeVisible();
    expect(sent.count).toBe(1);
  });

  test('can be sent at once after its script has refused it, and after a failure', async ({
    page,
    complaints,
  }) => {
    serve(`<form><input id="boat" aria-label="Boat"><button>Go</button><output id="said"></output></form>
      <script>boat.form.onsubmit = () => {
        if (boat.value) fetch('${cms.origin}/forms/submit', { method: 'POST', body: 'boat=Tern' })
          .then(({ status }) => (said.value = status));
        return false }</script>`);
    await open(page, `${origin}/cloud`);
    await button(page, 'Go').click();
    await fill(page, { Boat: 'Tern' });
    cms.answer = () => [503];
    await button(page, 'Go').click();
    await expect(page.locator('output')).toHaveText('503');
    cms.answer = undefined;
    await button(page, 'Go').click();
    await expect(page.locator('output')).toHaveText('200');
    await expectOnly(complaints, /503/);
  });

  test('keeps its text while its service hangs, and can then be sent again', async ({ page }) => {
    await page.clock.install();
    await open(page, `${origin}/cloud`);
    await fill(page, VALUES);
    cms.answer = () => 'hang';
    await button(page, 'Send').click();
    await expectWaitThenNotice(page, 'may not have been sent');
    cms.answer = undefined;
    await button(page, 'Send').click();
    await expect(page.getByText('Thank you')).toBeVisible();
    await expect(notice(page)).toHaveCount(0);
    expect(received()).toEqual([{ name: 'Ann', email: 'ann@example.com', message: 'Hello' }]);
  });

  test('keeps its text while its script hangs, and works when that comes', async ({ page }) => {
    const script = await holdBack(page, '**/form.js');
    await page.clock.install();
    await page.goto(`${origin}/cloud`, { waitUntil: 'commit' });
    await fill(page, VALUES);
    await expectWaitThenNotice(page, 'not available');
    await expect(page.getByLabel('Message')).toBeVisible();
    script.release();
    await expect(notice(page)).toHaveCount(0);
    await button(page, 'Send').click();
    await expect.poll(received).toMatchObject([{ message: 'Hello' }]);
  });

  test('keeps its text when its script fails late, and is not posted without it', async ({
    page,
    complaints,
  }) => {
    serve(`<form><input name="boat" aria-label="Boat"><button>Go</button></form>
      <script src="${cms.origin}/late.js"></script>`);
    const script = await holdBack(page, '**/late.js');
    await page.goto(`${origin}/cloud`, { waitUntil: 'commit' });
    await fill(page, { Boat: 'Tern' });
    await button(page, 'Go').click();
    script.release({ status: 503 });
    await expect(notice(page)).toContainText('not available');
    await page.getByLabel('Boat').press('Enter');
    await expect(page.getByLabel('Boat')).toBeVisible();
    await expect(page.getByLabel('Boat')).toHaveValue('Tern');
    expect([page.url(), await axeViolations(page)]).toEqual([`${origin}/cloud`, []]);
    await expectOnly(complaints, /503/);
  });
});

test.describe("XP's form", () => {
  const FIRST = { Name: 'Ann', Email: 'ann@example.com' };
  const WHOLE = { ...FIRST, Message: 'Hello', Photo: '' };

  async function toSecondPage(page, path = '/tracked/form') {
    await open(page, origin + path);
    await fill(page, FIRST);
    await button(page, 'Next').click();
    await fill(page, { Message: 'Hello' });
  }

  async function expectSent(page, values = WHOLE) {
    await button(page, 'Send').click();
    await expect(page.getByText('Thank you')).toBeVisible();
    expect(received()).toEqual([values]);
  }

  test('keeps what is typed before the scripts load, and its button waits for them', async ({
    page,
  }) => {
    const scripts = await holdBack(page, '**/_next/static/**/*.js');
    await page.goto(`${origin}/tracked/form`, { waitUntil: 'commit' });
    await fill(page, FIRST);
    await button(page, 'Next').click({ force: true });
    await page.getByLabel('Email').press('Enter');
    scripts.release();
    await button(page, 'Next').click();
    await fill(page, { Message: 'Hello' });
    await expectSent(page);
  });

  test('takes the second click of a double click for no press on the next page', async ({
    page,
  }) => {
    await toSecondPage(page);
    await button(page, 'Send').dispatchEvent('click', { detail: 2 });
    await button(page, 'Back').click();
    await expect(page.getByLabel('Name')).toHaveValue('Ann');
    expect(received()).toEqual([]);
  });

  test('keeps its text while the host hangs', async ({ page }) => {
    await page.clock.install();
    await toSecondPage(page);
    await page.route('**/formbuilder?*', () => undefined, { times: 1 });
    await button(page, 'Send').click();
    await expectWaitThenNotice(page, 'may not have been sent');
    await expectSent(page);
  });

  const ownLink = (page) => page.getByRole('link', { name: 'This page' }).click();
  for (const [what, move, complaint] of [
    [
      'a fragment and Back',
      async (page) => {
        await page.getByRole('link', { name: 'Top' }).click();
        await page.waitForURL(/#content/);
        await page.goBack();
      },
    ],
    ['a link to its own page', ownLink],
    [
      'that link in an outage',
      (page) => {
        cms.answer = ({ path }) => path.includes('/layout/') && [503];
        return ownLink(page);
      },
      /503.*formtoken/,
    ],
  ]) {
    test(`stays on its second page after ${what}`, async ({ page, complaints }) => {
      await toSecondPage(page);
      await page.evaluate(() =>
        window.next.router.events.on('routeChangeComplete', () => (window.hasMoved = true)),
      );
      await move(page);
      await page.waitForFunction(() => window.hasMoved);
      await expect(page.getByLabel('Message')).toHaveValue('Hello');
      await expectSent(page);
      expect(await stayedOnClient(page)).toBe(true);
      if (complaint) await expectOnly(complaints, complaint);

      cms.answer = undefined;
      await ownLink(page);
      await expect(page.getByText('Thank you')).toHaveCount(0);
    });
  }

  test('keeps a file through Back and Next, until it has been sent', async ({ page }) => {
    await toSecondPage(page);
    const photo = page.getByLabel('Photo');
    await photo.setInputFiles({ name: 'a.jpg', mimeType: 'image/jpeg', buffer: Buffer.alloc(9) });
    await button(page, 'Back').click();
    await button(page, 'Next').click();
    await expect(photo).toHaveValue(/a\.jpg$/);
    await expectSent(page, { ...WHOLE, Photo: 'a.jpg, 9 bytes' });

    await fill(page, FIRST);
    await button(page, 'Next').click();
    await expect(photo).toHaveValue('');
  });

  const name = '__RequestVerificationToken';
  for (const [what, path, spoil] of [
    ['is gone', '/tracked/form', (context) => context.clearCookies({ name })],
    [
      'has changed, on a wildcard page',
      '/tracked/boats/tern',
      (context) => context.addCookies([{ name, value: 'other', url: origin }]),
    ],
  ]) {
    test(`is sent, once, when its token's cookie ${what}`, async ({ page, context }) => {
      await toSecondPage(page, path);
      await spoil(context);
      await expectSent(page);
      expect(cms.callsTo(/formbuilder/)).toHaveLength(2);
    });
  }

  test('is sent as the first of two on a page, also with the token that it came with', async ({
    page,
    complaints,
  }) => {
    await open(page, `${origin}/tracked/two`);
    cms.answer = ({ path }) => path.includes('/layout/') && [503];
    for (const form of await page.locator('form').all()) {
      await form.getByRole('textbox').first().fill(FIRST.Name);
      await form.getByRole('textbox').last().fill(FIRST.Email);
      await button(form, 'Next').click();
      await form.locator('textarea').fill('Hello');
      await button(form, 'Send').click();
    }
    await expect.poll(received).toEqual([WHOLE, WHOLE]);
    await expectOnly(complaints, /503.*formtoken/);
  });
});
