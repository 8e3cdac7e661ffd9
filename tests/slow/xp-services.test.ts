import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { page, richText } from '@tests/support/cms';
import { postJson } from '@tests/support/editing';
import { eventually, nextData, startHost } from '@tests/support/host';
import { shows, WEBHOOK, webhook } from '@tests/support/publish';
import { MAIN_SITE, startServices } from '@tests/support/services';

const LAYOUT = /layout\/render/;
const TRACK = '/api/jss/track/event';
const OFFER = richText('For all', {
  variants: {
    spring: { fields: { Text: 'For spring' } },
    member: { fields: { Text: 'For members' } },
  },
});

let cms, host, cacheDir;
beforeAll(async () => {
  cacheDir = mkdtempSync(join(tmpdir(), 'masthead-'));
  cms = await startServices(
    {
      ...MAIN_SITE,
      'main/en/_dictionary.yaml': { greeting: 'Ahoy' },
      'main/en/index.yaml': page([{ component: 'Phrase' }]),
      'main/en/news.yaml': page('First edition'),
      'main/da-DK/nyt.yaml': page('Første udgave', { translationOf: '/news' }),
      'main/en/form.yaml': page([{ component: 'XpForm' }]),
      'main/en/tracked/offer.yaml': page([OFFER, { component: 'XpForm' }]),
      'main/en/tracked/plain.yaml': page([OFFER]),
      'main/en/tracked/boats/,-w-,.yaml': page([{ component: 'Boat' }]),
    },
    { platform: 'xp' },
  );
  host = await startHost({
    ...cms.settings,
    SITECORE_API_KEY: 'canary-api-key',
    FETCH_WITH: 'rest',
    LAYOUT_SERVICE_CONFIGURATION_NAME: 'sxa-jss',
    XP_TRACKING: 'on',
    XP_COOKIES: 'loyalty_*',
    XP_FORM_MAX_MB: '1',
    TRUSTED_PROXIES: '1',
    CMS_TIMEOUT_MS: '1500',
    ...WEBHOOK,
    CACHE_DIR: cacheDir,
    CACHE_DISK_MB: '10',
  });
});
afterAll(() =>
  Promise.all([host.stop(), cms.close()]).then(() => rmSync(cacheDir, { recursive: true })),
);
beforeEach(() => cms.reset());

const cookiesOf = ({ headers }) => (headers['set-cookie'] ?? []).map((each) => each.split(';')[0]);
const countedViews = () => cms.callsTo(LAYOUT).filter(({ query }) => query.tracking !== 'false');

describe('FETCH_WITH=REST', () => {
  test('layouts and phrases come from the REST services, and count as no visit', async () => {
    const home = await host.get('/', { cookie: 'ASP.NET_SessionId=mine' });
    expect([home.status, home.visible.includes('Ahoy'), cookiesOf(home)]).toEqual([200, true, []]);
    const call = cms.callsTo(LAYOUT).find(({ query }) => query.item === '/');
    expect([call.path, call.query, call.headers.cookie]).toEqual([
      '/sitecore/api/layout/render/sxa-jss',
      { item: '/', sc_apikey: 'canary-api-key', sc_site: 'main', sc_lang: 'en', tracking: 'false' },
      undefined,
    ]);
    expect((await host.get('/news')).body).toMatch(/hrefLang="da-DK" href="[^"]*\/da-DK\/nyt"/i);
    expect(host.output).toContain('FETCH_WITH=REST is in effect');
  });

  test("a 404 means no page only with Sitecore's body", async () => {
    expect((await host.get('/nowhere')).status).toBe(404);
    await host.get('/news');
    cms.answer = ({ path }) => LAYOUT.test(path) && [404, '<h1>No such backend</h1>'];
    await webhook(host, { paths: ['/news'] });
    await eventually(
      async () => (await host.get('/news')) && host.output.includes("without Sitecore's body"),
    );
    expect(await shows(host, '/news', 'First edition')).toBe(true);
    expect((await host.get('/unknown')).status).toBe(500);
    expect(host.output).not.toContain('canary-api-key');
  });
});

describe('a tracked path', () => {
  test('gives two visitors each their own page and cookies, and no cache anything of theirs', async () => {
    const [ann, bo] = await Promise.all([
      host.get('/tracked/offer?sc_camp=spring'),
      host.get('/tracked/offer'),
    ]);
    const [anns, bos] = [ann, bo].map((each) => ({ cookie: cookiesOf(each).join('; ') }));
    await postJson(host, TRACK, [{ goalId: 'member' }], bos);
    const again = await Promise.all(
      [anns, bos].map((headers) => host.get('/tracked/offer', headers)),
    );

    const answers = [ann, bo, ...again];
    expect(answers.map(({ visible }) => /For \w+/.exec(visible)[0])).toEqual([
      'For spring',
      'For all',
      'For spring',
      'For members',
    ]);
    expect(new Set(answers.map(({ headers }) => headers['cache-control']))).toEqual(
      new Set(['private, no-store']),
    );
    const tokens = answers.map(
      ({ body }) => /RequestVerificationToken","value":"(\w+)/.exec(body)[1],
    );
    const secrets = [
      ...[ann, bo].flatMap(cookiesOf).map((each) => /=([\w-]+)/.exec(each)[1]),
      ...new Set(tokens),
    ];
    expect([secrets.length, new Set(secrets).size, countedViews().length]).toEqual([8, 8, 4]);

    cms.answer = ({ path }) => LAYOUT.test(path) && [500];
    const shared = await host.get('/tracked/offer', anns);
    expect([shared.status, cookiesOf(shared)]).toEqual([200, []]);
    expect(shared.visible).toMatch(/For all.*This form is not available at the moment/s);
    const folder = join(cacheDir, 'answers');
    const stored = readdirSync(folder)
      .filter((name) => !name.endsWith('.tmp'))
      .map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(stored.some((text) => text.includes('/tracked/offer'))).toBe(true);
    const everything = [shared.body, host.output, ...stored].join();
    expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
  });

  test('passes only the needed headers and cookies, both ways', async () => {
    await host.get('/tracked/plain');
    const layout = JSON.stringify({
      sitecore: { context: {}, route: { name: 'own', placeholders: {} } },
    });
    const fromXp = [
      'ASP.NET_SessionId=new; domain=cm.internal; path=/; secure',
      '.AspNet.Cookies=admin',
      'loyalty_tier=gold',
    ];
    cms.reset();
    cms.answer = ({ path }) =>
      LAYOUT.test(path) && [200, layout, { 'set-cookie': fromXp, 'x-inner': '1' }];
    const { headers } = await host.get('/tracked/plain?secret=1', {
      cookie: 'session=jwt; SC_ANALYTICS_GLOBAL_COOKIE=a|True; loyalty_tier=silver',
      authorization: 'Basic abc',
      referer: 'https://search.example/',
      'user-agent': 'Mozilla/5.0 (X11; Linux x86_64; rv:130.0) Gecko/20100101 Firefox/130.0',
      'x-forwarded-for': '6.6.6.6, 203.0.113.7',
    });
    expect([headers['set-cookie'], headers['x-inner']]).toEqual([
      ['ASP.NET_SessionId=new; path=/; secure', 'loyalty_tier=gold'],
      undefined,
    ]);
    const [call] = countedViews();
    expect(call.headers).toMatchObject({
      cookie: 'SC_ANALYTICS_GLOBAL_COOKIE=a|True; loyalty_tier=silver',
      referer: 'https://search.example/',
      'user-agent': expect.stringContaining('Firefox'),
      'x-forwarded-for': '203.0.113.7',
    });
    expect([call.headers.authorization, call.query.secret]).toEqual([undefined, undefined]);
  });

  test.each([
    ['no consent', { 'sec-gpc': '1' }, 'GET'],
    ['a bot', { 'user-agent': 'Googlebot/2.1' }, 'GET'],
    ['a HEAD', {}, 'HEAD'],
  ])('counts no visit and sets no cookie for %s', async (_, headers, method) => {
    const answer = await host.call('/tracked/plain', { method, headers });
    expect([answer.status, cookiesOf(answer), countedViews()]).toEqual([200, [], []]);
  });

  test('counts a wildcard page once', async () => {
    expect((await host.get('/tracked/boats/tern')).visible).toContain('boat tern');
    expect(countedViews().map(({ query }) => query.item)).toEqual(['/tracked/boats/,-w-,']);
  });

  test('gives the shared page when XP hangs, which then reports its own view', async () => {
    await host.get('/tracked/plain');
    cms.answer = ({ query }) => query.tracking === 'true' && 'hang';
    const answer = await host.get('/tracked/plain');
    expect([
      answer.visible.includes('For all'),
      nextData(answer).props.pageProps.initialState.page.xdb,
    ]).toEqual([true, 'uncounted']);
  });
});

describe('events', () => {
  test('get the key and the site from the host, and ask for robot detection until it has run', async () => {
    const first = await postJson(host, `${TRACK}?sc_apikey=mine&sc_site=other`, [
      { eventId: 'Download' },
    ]);
    expect(JSON.parse(first.body)).toEqual({
      isTracked: true,
      visitorIdentificationTimestamp: expect.stringMatching(/^6\d{17}$/),
    });
    expect(cms.callsTo(/track\/event/)).toMatchObject([
      { query: { sc_apikey: 'canary-api-key', sc_site: 'main' }, body: '[{"eventId":"Download"}]' },
    ]);
    const moved = await host.get('/layouts/system/VIChecker.aspx?tstamp=1', {
      cookie: cookiesOf(first).join('; '),
    });
    const second = await postJson(host, TRACK, [{ goalId: 'a' }], {
      cookie: cookiesOf(moved).join('; '),
    });
    expect([moved.status, JSON.parse(second.body)]).toEqual([200, { isTracked: true }]);
  });

  test.each([
    [[{ goalId: 'a' }], { 'sec-gpc': '1' }, 200, '"isTracked":false'],
    [[{ goalId: 'a' }], { 'sec-fetch-site': 'cross-site' }, 403, "Only this site's pages"],
    [[{ goal: 'a' }], {}, 400, 'must have a goalId'],
    [[{ goalId: 'a'.repeat(70_000) }], {}, 413, 'over the limit'],
  ])('are not passed on: case %#', async (events, headers, status, words) => {
    const answer = await postJson(host, TRACK, events, headers);
    expect([answer.status, answer.body, cms.callsTo(/track/)]).toEqual([
      status,
      expect.stringContaining(words),
      [],
    ]);
  });

  test("withdrawing consent removes XP's cookies, for each domain that they may have", async () => {
    const { headers } = await host.call('/api/events', {
      method: 'DELETE',
      headers: { host: 'www.shop.test' },
    });
    const contact = headers['set-cookie'].filter((each) =>
      each.startsWith('SC_ANALYTICS_GLOBAL_COOKIE=;'),
    );
    expect(contact.map((each) => /Domain=([^;]*)/.exec(each)?.[1])).toEqual([
      undefined,
      'www.shop.test',
      'shop.test',
    ]);
  });
});

describe("XP's forms", () => {
  const submit = (body) =>
    host.call('/api/jss/formbuilder?fxb.FormItemId=f&sc_apikey=&other=1', { method: 'POST', body });

  test('one on a cached path is refused with the reason, and its token is not sent', async () => {
    const { visible, body } = await host.get('/form');
    expect(visible).toContain('Add the path to trackedPaths');
    expect([visible.includes('<form'), /RequestVerificationToken","value":"\w/.test(body)]).toEqual(
      [false, false],
    );
    await eventually(() => host.output.includes('A form on a cached path is refused'));
  });

  test('a submission gets the key, and its redirect stays on this host', async () => {
    const answer = { success: true, redirectUrl: `${cms.origin}/thanks?a=1` };
    cms.answer = ({ path }) => /formbuilder/.test(path) && [200, JSON.stringify(answer)];
    expect(JSON.parse((await submit('a')).body)).toEqual({
      success: true,
      redirectUrl: '/thanks?a=1',
    });
    expect(cms.callsTo(/formbuilder/)[0].query).toEqual({
      'fxb.FormItemId': 'f',
      sc_apikey: 'canary-api-key',
      sc_site: 'main',
    });
  });

  test.each([
    ['/secret', {}, 400],
    ['0'.repeat(32), { 'sec-fetch-site': 'cross-site' }, 403],
  ])('a token is refused for %s with %j', async (item, headers, status) => {
    const path = `/api/jss/formtoken?sc_itemid=${item}&sc_lang=en`;
    const answer = await host.call(path, { method: 'POST', headers });
    const asked = cms.callsTo(LAYOUT).filter(({ query }) => query.item === item);
    expect([answer.status, asked]).toEqual([status, []]);
  });

  test('one over the limit never reaches XP', async () => {
    const { status, body } = await submit(Buffer.alloc(2 ** 20 + 1));
    expect([status, JSON.parse(body), cms.callsTo(/formbuilder/)]).toEqual([
      413,
      { success: false, errors: ['The body is over the limit of 1 MB'] },
      [],
    ]);
  });
});
