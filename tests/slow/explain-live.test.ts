import { page, richText, startCms } from '@tests/support/cms';
import { EXPLAIN, explainLive, STALE_CONTENT, STALE_WAYS } from '@tests/support/explain';
import { eventually, startHost } from '@tests/support/host';
import { publishPage, shows, WEBHOOK, webhook } from '@tests/support/publish';
import { describeWithRedis, startRedis, stopRedis } from '@tests/support/redis';
import { guidOf } from '../../local-cms/ids';

const content = {
  'main/site.yaml': {
    hostName: 'localhost',
    language: 'en',
    redirects: [{ from: '/moved', to: '/offer' }],
  },
  'main/en/index.yaml': page('Home'),
  'main/en/offer.yaml': page([
    richText('Plain', { variants: { calm: { fields: { Text: 'C' } } } }),
  ]),
  'main/en/broken.yaml': page([{ component: 'Leaks' }, { component: 'Throws' }]),
  'main/en/live/now.yaml': page('Now'),
  ...STALE_CONTENT,
};

let cms, host, settings;
beforeAll(async () => {
  cms = await startCms(content);
  settings = { ...cms.settings, ...WEBHOOK, ...EXPLAIN };
  host = await startHost(settings);
});
afterAll(() => Promise.all([host.stop(), cms.close()]));
afterEach(() => Object.assign(cms, { fault: undefined, intercept: undefined }));

const ask = (to, url, headers = { 'x-explain-token': EXPLAIN.EXPLAIN_TOKEN }) =>
  to.call('/api/explain', { method: 'POST', headers, body: JSON.stringify({ url }) });
const facts = async (to, url) => JSON.parse((await ask(to, url)).body);

test.each(STALE_WAYS)(
  'a stale page is put down to $cause',
  async ({ cause, path, spoil, says }) => {
    const own = await startHost(settings);
    try {
      await own.get(path);
      await spoil(own, cms);
      expect(await shows(own, path, 'Old')).toBe(true);
      const { code, text } = await explainLive(own, path);
      expect([code, text]).toEqual([cause === 'no-webhook' ? 0 : 1, expect.stringMatching(says)]);
      expect(JSON.parse((await explainLive(own, path, ['--json'])).text).diagnosis.cause).toBe(
        cause,
      );
      expect(text + own.output).not.toContain('canary');
    } finally {
      await own.stop();
    }
  },
);

test('a webhook whose pages are still being looked up is not said to have missed one', async () => {
  const own = await startHost(settings);
  const cause = async () => (await facts(own, '/')).diagnosis.cause;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  try {
    await Promise.all([own.get('/'), own.get('/offer')]);
    cms.intercept = () => released;
    await publishPage(own, '/offer');
    expect(await cause()).toBe('refresh-due');
    release();
    await eventually(async () => (await cause()) === 'other-publish');
  } finally {
    await own.stop();
  }
});

test('it says what the plugins did, the variant, the times, the items and the last publish', async () => {
  await host.get('/offer', { cookie: 'weather=calm' });
  await publishPage(host, '/offer');
  const { text } = await explainLive(host, '/offer', ['-H', 'cookie: weather=calm']);
  const id = `{${guidOf('main', '/offer').toUpperCase()}}`;
  expect(text).toMatch(/^Visit +200\n +cache-status: Masthead; hit; ttl=\d+$/m);
  expect(text).toMatch(/^personalize +variants → calm/m);
  expect(text).toMatch(/^Result +the page \/offer on main in en, variant calm/m);
  expect(text).toMatch(/^Rendered .* UTC, \d+ s ago. It expires in \d+ s$/m);
  expect(text).toMatch(/^Took +\d+ ms: (?=.*cms \d+)(?=.*render \d+)/m);
  expect(text).toMatch(new RegExp(`^Last publish .* UTC, which changed the item ${id}`, 'm'));
  expect((await facts(host, '/offer')).page.variants).toEqual([]);
});

test('it names what failed, and quotes no secret', async () => {
  const { text } = await explainLive(host, '/broken');
  expect(text).toContain('the loader of Leaks: Error: No removed at https://api.test/\n');
  expect(text).toContain('Throws: Error: This component always throws');
});

test.each([
  ['/moved', /^301 to \/offer/],
  ['/nowhere', /^no page \/nowhere on main/],
  ['/status', /^no published page/],
  ['/%', /^400 /],
  ['//other.test/x', /other.test\/x on main|^308 /],
])('%s is explained as what it is', async (url, result) => {
  await host.get(url);
  expect((await facts(host, url)).result).toMatch(result);
});

test('a page that has never been made says why', async () => {
  const own = await startHost(settings);
  await own.get('/');
  cms.fault = 401;
  const { code, text } = await explainLive(own, '/offer').finally(own.stop);
  expect([code, text]).toEqual([1, expect.stringMatching(/make the page failed: .*HTTP 401/)]);
});

test('a page that is made for each request has items too', async () => {
  await host.get('/live/now');
  expect(await facts(host, '/live/now')).toMatchObject({
    isPerRequest: true,
    items: expect.arrayContaining([`{${guidOf('main', '/live/now').toUpperCase()}}`]),
  });
});

test('a draft is not explained', async () => {
  const secret = { JSS_EDITING_SECRET: 'canary-editing-secret-0123456789' };
  const own = await startHost({ ...settings, ...secret, SITECORE: 'true' });
  const { body } = await ask(own, '/offer').finally(own.stop);
  expect(JSON.parse(body).render).toBeUndefined();
  expect(body).not.toContain('Plain');
});

test('the route is closed without its token', async () => {
  for (const headers of [{}, { 'x-explain-token': 'wrong' }])
    expect((await ask(host, '/', headers)).status).toBe(401);
  expect((await host.get('/api/explain')).status).toBe(405);
  expect((await ask(host, 'about')).status).toBe(400);

  const closed = await startHost(cms.settings);
  const refused = await explainLive(closed, '/').finally(closed.stop);
  expect(refused).toEqual({ code: 2, text: expect.stringContaining('EXPLAIN_TOKEN is not set') });
  expect((await explainLive(host, '/', [], { env: {} })).text).toContain('Set EXPLAIN_TOKEN');
});

test("it passes the host's password", async () => {
  const env = { ...EXPLAIN, ACCESS_BASIC_AUTH: 'team:canary-password' };
  const own = await startHost({ ...settings, ...env });
  try {
    expect((await explainLive(own, '/', [], { env })).text).toContain('the page / on main');
    expect((await explainLive(own, '/')).text).toContain('give its header with -H');
  } finally {
    await own.stop();
  }
});

describeWithRedis('with Redis', () => {
  afterAll(stopRedis);

  test('an instance knows of the webhooks that another has had', async () => {
    const redis = await startRedis();
    const hosts = await Promise.all(
      [1, 2].map(() => startHost({ ...settings, REDIS_URL: redis.url })),
    );
    try {
      await hosts[0].get('/');
      await webhook(hosts[1], {}, 'wrong');
      await eventually(async () => (await facts(hosts[0], '/')).diagnosis.cause === 'wrong-secret');
      await webhook(hosts[1], { paths: ['/a', '/b', '/c', '/d'] });
      const taken = await eventually(async () => (await facts(hosts[0], '/')).webhook.taken);
      expect(taken.what).toBe('/a, /b, /c and 1 more');
    } finally {
      await Promise.all(hosts.map((each) => each.stop()));
    }
  });
});
