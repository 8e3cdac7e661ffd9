import { page as pageFile, richText } from '@tests/support/cms';
import { startHost } from '@tests/support/host';
import { MAIN_SITE, startServices } from '@tests/support/services';
import { axeViolations, expect, expectOnly, open, stayedOnClient, test } from './fixtures';

const LINKS = richText(`<h1>Forms</h1><p>
  <a href="/">Home</a> <a href="/cloud">Cloud</a> <a href="/byoc">BYOC</a>
  <a href="/tracked/form">XP</a> <a href="/tracked/offer">Offer</a> <a href="#content">Top</a></p>`);
const linked = (...renderings) => pageFile([LINKS, ...renderings]);

let cms, host, origin;
test.beforeAll(async () => {
  cms = await startServices({
    ...MAIN_SITE,
    'main/en/index.yaml': linked({ component: 'Goal' }),
    'main/en/cloud.yaml': linked({ component: 'Form', params: { FormId: 'contact-euw' } }),
    'main/en/byoc.yaml': linked({
      component: 'BYOCWrapper',
      params: { ComponentName: 'SitecoreForm?formId=older-euw' },
    }),
    'main/en/tracked/form.yaml': linked({ component: 'XpForm' }),
    'main/en/tracked/offer.yaml': linked(
      richText('For all', { variants: { member: { fields: { Text: 'For members' } } } }),
    ),
  });
  const own = { XP_TRACKING: 'on', XP_FORM_MAX_MB: '1', CONSENT_COOKIE: 'consent' };
  host = await startHost({ ...cms.settings, ...own });
  origin = `http://localhost:${host.port}`;
});
test.afterAll(() => Promise.all([host.stop(), cms.close()]));
test.beforeEach(() => cms.reset());

const consent = (context) => context.addCookies([{ name: 'consent', value: 'yes', url: origin }]);
const click = (page, name) => page.getByRole('link', { name, exact: true }).click();
const press = (page, name) => page.getByRole('button', { name }).click();
const forms = () =>
  cms.reports.filter((line) => line.startsWith('Form: ')).map((line) => JSON.parse(line.slice(6)));

async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
}

test.describe('an XM Cloud form', () => {
  const VALUES = { Name: 'Ann', Email: 'ann@example.com', Message: 'Hello' };
  const events = () => cms.events();

  test('opens on a click, survives a re-render and a way back, submits, and reports with consent', async ({
    page,
    context,
  }) => {
    await consent(context);
    await open(page, `${origin}/`);
    await click(page, 'Cloud');
    await expect(page.getByRole('button', { name: 'Send' })).toBeEnabled();
    await click(page, 'Home');
    await expect(page.locator('form')).toHaveCount(0);
    await click(page, 'Cloud');
    await fill(page, VALUES);
    await page.evaluate(() => window.next.router.replace('/cloud?again'));
    expect(await axeViolations(page)).toEqual([]);
    await press(page, 'Send');

    await expect(page.locator('form').getByRole('status')).toContainText('Thank you');
    expect(forms()).toEqual([{ name: 'Ann', email: 'ann@example.com', message: 'Hello' }]);
    expect(await stayedOnClient(page)).toBe(true);
    await expect
      .poll(() => events().map(({ ext }) => ext.interactionType))
      .toEqual(['VIEWED', 'VIEWED', 'SUBMITTED']);
    expect(new Set(events().map((each) => each.browser_id)).size).toBe(1);
    expect(events()[2]).toMatchObject({
      type: 'FORM',
      ext: { formId: 'contact-euw', componentInstanceId: expect.stringMatching(/^[\da-f]{32}$/) },
    });
    expect(cms.callsTo(/publisher/)[0].query).toEqual({
      sitecoreContextId: 'local-client-context-id',
      language: 'en',
    });
  });

  test('works as BYOC, with its styles, and reports nothing without consent', async ({
    page,
    context,
  }) => {
    await open(page, `${origin}/byoc`);
    await expect(page.getByLabel('Name')).toHaveCSS('display', 'block');
    await fill(page, VALUES);
    await press(page, 'Send');
    await expect(page.locator('form').getByRole('status')).toContainText('Thank you');
    await page.waitForLoadState('networkidle');
    expect([forms().length, cms.callsTo(/publisher\/older-euw/).length]).toEqual([1, 1]);
    expect([events(), await context.cookies()]).toEqual([[], []]);
  });

  test('runs modules and inline handlers, in order, and leaves data alone', async ({
    page,
    complaints,
  }) => {
    const html = `<form onsubmit="this.dataset.log = [...order, boat.value]; return false">
      <input name="boat" value="Tern" aria-label="Boat"><button>Go</button></form>
      <script type="application/json" id="data">"json"</script>
      <script>let order = [JSON.parse(document.querySelector('#data').text)]</script>
      <script src="${cms.origin}/slow.js"></script><script>order.push('inline')</script>
      <script type="module">order.push('module')</script>`;
    cms.answer = ({ path }) =>
      ({
        '/v1/forms/publisher/contact-euw': [200, html],
        '/slow.js': [200, "order.push('loaded')"],
      })[path];
    await open(page, `${origin}/cloud`);
    await press(page, 'Go');
    await expect(page.locator('form')).toHaveAttribute(
      'data-log',
      'json,loaded,inline,module,Tern',
    );
    // Chromium reports a handler as it parses it, before it can be taken off.
    await expectOnly(complaints, /inline event handler/);
  });

  for (const [what, failing, reason] of [
    ['Edge', /publisher/, 'Edge answered HTTP 503'],
    ['its script', /form\.js/, 'form.js could not be loaded'],
  ]) {
    test(`with ${what} failing, visitors get a notice and authors the reason`, async ({
      page,
      complaints,
    }) => {
      cms.answer = ({ path }) => failing.test(path) && [503];
      await open(page, `${origin}/cloud`);
      const notice = page.locator('.sitecore-form').getByRole('alert');
      await expect(notice).toHaveText('This form is not available at the moment.');
      await expect(page.locator('form')).toBeHidden();
      expect(await axeViolations(page)).toEqual([]);

      const query = {
        secret: cms.secret,
        mode: 'edit',
        sc_site: 'main',
        sc_lang: 'en',
        route: '/cloud',
        sc_itemid: '/sitecore/content/main/Home/cloud',
      };
      await page.goto(`${origin}/api/editing/render?${new URLSearchParams(query)}`);
      await expect(notice).toContainText(reason);
      await expectOnly(complaints, /503/);
    });
  }
});

test.describe("XP's form", () => {
  const file = (kilobytes) => ({
    name: 'boat.jpg',
    mimeType: 'image/jpeg',
    buffer: Buffer.alloc(kilobytes * 1024),
  });
  const alerts = (page) => page.locator('.sitecore-form').getByRole('alert');

  test('validates, turns pages and takes an upload, also without consent', async ({
    page,
    context,
  }) => {
    await open(page, `${origin}/`);
    await click(page, 'XP');
    await fill(page, { Email: 'ann@example' });
    await press(page, 'Next');
    await expect(alerts(page)).toHaveText(['Name is required.', 'Email must be an email address.']);
    expect(await axeViolations(page)).toEqual([]);

    await fill(page, { Name: 'Ann', Email: 'ann@example.com' });
    await press(page, 'Next');
    await press(page, 'Back');
    await expect(page.getByLabel('Name')).toHaveValue('Ann');
    await press(page, 'Next');
    await fill(page, { Message: 'Hello' });
    await expect(page.getByText('Thank you')).toHaveCount(0);
    for (const [kilobytes, message] of [
      [1100, 'The limit is 1 MB'],
      [600, 'at most 500 KB'],
    ]) {
      await page.getByLabel('Photo').setInputFiles(file(kilobytes));
      await press(page, 'Send');
      await expect(alerts(page).filter({ hasText: message })).toBeVisible();
    }
    await page.getByLabel('Photo').setInputFiles(file(2));
    await press(page, 'Send');

    await expect(page.locator('.sitecore-form').getByRole('status')).toContainText('Thank you');
    expect(forms()).toEqual([
      { Name: 'Ann', Email: 'ann@example.com', Message: 'Hello', Photo: 'boat.jpg, 2048 bytes' },
    ]);
    expect(await axeViolations(page)).toEqual([]);
    expect((await context.cookies()).map(({ name }) => name).sort()).toEqual([
      'ASP.NET_SessionId',
      '__RequestVerificationToken',
    ]);
    expect(cms.reports.filter((line) => line.startsWith('xDB'))).toEqual([]);
  });

  test('keeps what was typed while XP fails', async ({ page, complaints }) => {
    await open(page, `${origin}/tracked/form`);
    await fill(page, { Name: 'Ann', Email: 'ann@example.com' });
    cms.answer = ({ path }) => /formbuilder/.test(path) && [500, '<h1>Stack trace</h1>'];
    await press(page, 'Next');
    await expect(alerts(page)).toHaveText('The form could not be sent. Please try again.');
    expect(await axeViolations(page)).toEqual([]);
    await expectOnly(complaints, /502/);
    cms.answer = undefined;
    await press(page, 'Next');
    await expect(page.getByLabel('Message')).toBeVisible();
  });
});

test('xDB gets each view once, a goal that a rule then reads, and proof of a person', async ({
  page,
  context,
}) => {
  const recorded = () =>
    cms.reports
      .map((line) => /^xDB (\w+): (.*)/.exec(line))
      .map(([, contact, json]) => ({ contact, ...JSON.parse(json) }));
  await consent(context);
  await open(page, `${origin}/`);
  // The script that listens for a move may load after the page has gone quiet.
  await expect(async () => {
    await page.mouse.move(5, 5);
    await page.mouse.move(9, 9);
    expect(recorded().at(-1)?.isPerson).toBe(true);
  }).toPass({ timeout: 10_000 });
  await click(page, 'Offer');
  await expect(page.getByText('For all')).toBeVisible();
  await click(page, 'Home');
  await press(page, 'Join');
  await expect.poll(() => recorded().at(-1).goalId).toBe('member');
  await click(page, 'Offer');
  await expect(page.getByText('For members')).toBeVisible();
  await page.waitForLoadState('networkidle');

  expect(recorded().map(({ url, goalId }) => url ?? goalId ?? 'person')).toEqual([
    '/',
    'person',
    '/tracked/offer',
    '/',
    'member',
    '/tracked/offer',
  ]);
  expect(new Set(recorded().map(({ contact }) => contact)).size).toBe(1);
  expect(await stayedOnClient(page)).toBe(true);
});
