import { setTimeout as sleep } from 'node:timers/promises';
import { page, startCms } from '@tests/support/cms';
import { eventually, startHost } from '@tests/support/host';
import { WEBHOOK, webhook } from '@tests/support/publish';

const content = {
  'main/site.yaml': { hostName: 'localhost', language: 'en' },
  'main/en/live/now.yaml': page([{ component: 'Loads' }]),
  'main/en/index.yaml': page('Home'),
  'main/en/kept.yaml': page('Kept'),
  'main/en/slow.yaml': page([{ component: 'Slow' }, { component: 'Loads' }]),
  'main/en/broken.yaml': page([{ component: 'FailsToLoad' }, { component: 'Throws' }]),
};

let cms, host;
beforeAll(async () => {
  cms = await startCms(content);
  const switches = { SERVER_TIMING: 'on', METRICS_TOKEN: 'token', PRINT_ERRORS: '1' };
  host = await startHost({ ...cms.settings, ...WEBHOOK, ...switches, PLUGIN_WITNESS: 'on' });
});
afterAll(() => Promise.all([host.stop(), cms.close()]));
afterEach(() => Object.assign(cms, { fault: undefined, intercept: undefined }));

const statusOf = async (path) => (await host.get(path)).headers['cache-status'];
const metrics = async () =>
  (await host.get('/api/metrics', { authorization: 'Bearer token' })).body;
const hooked = (source) =>
  eventually(() => host.logs().find((line) => line.hooked && line.source === source));
const timingsOf = ({ headers }) =>
  Object.fromEntries(
    [...headers['server-timing'].matchAll(/([\w-]+);dur=([\d.]+)/g)].map(([, name, ms]) => [
      name,
      +ms,
    ]),
  );

test('Cache-Status follows a page through its life', async () => {
  expect(await statusOf('/kept')).toMatch(/^Masthead; fwd=uri-miss; stored; ttl=(300|29\d)$/);
  expect(await statusOf('/kept')).toMatch(/^Masthead; hit; ttl=(300|29\d)$/);
  expect((await host.getData('/en/kept')).headers['cache-status']).toMatch(/^Masthead; hit; ttl=/);
  expect((await host.call('/kept', { method: 'POST' })).headers).not.toHaveProperty('cache-status');

  await webhook(host, {});
  expect(await statusOf('/kept')).toMatch(/^Masthead; (fwd=stale; stored; ttl=\d+|hit; ttl=0)$/);

  cms.fault = 401;
  await webhook(host, { paths: ['/kept'] });
  await eventually(async () => /hit; ttl=-?\d; detail=last-good$/.test(await statusOf('/kept')));
  expect(await hooked('refresh')).toMatchObject({
    hooked: expect.stringContaining('HTTP 401'),
    site: 'main',
    path: '/kept',
  });
  cms.fault = undefined;
  await eventually(async () => !(await statusOf('/kept')).includes('last-good'));
});

test('a slow page names its parts in Server-Timing, the log and the metrics', async () => {
  cms.intercept = ({ operationName }) => (operationName === 'Layout' ? sleep(150) : undefined);
  const cold = timingsOf(await host.get('/slow'));
  expect(Object.keys(cold)).toEqual(
    expect.arrayContaining(['multisite', 'cms', 'loader_Slow', 'loader_Loads', 'render', 'total']),
  );
  // These are the least that the test's own pauses take.
  expect(cold.cms).toBeGreaterThan(140);
  expect(cold.total).toBeGreaterThan(1200);
  expect(timingsOf(await host.get('/slow'))).not.toHaveProperty('loader_Slow');

  const line = await eventually(() =>
    host.logs().find(({ path, slowest }) => slowest && path === '/slow'),
  );
  expect(line).toMatchObject({ msg: 'A page was slow', site: 'main', slowest: 'loader Slow' });
  expect(await metrics()).toContain(
    'masthead_loader_seconds_count{component="Slow",outcome="ok"} 1',
  );
});

test('failed loaders and components reach the hook and the metrics', async () => {
  expect((await host.get('/broken')).status).toBe(200);
  const where = { site: 'main', path: '/broken' };
  expect(await hooked('loader')).toMatchObject({ ...where, component: 'FailsToLoad' });
  expect(await hooked('component')).toMatchObject({ ...where, component: 'Throws' });
  expect(await metrics()).toContain('masthead_component_failures_total{component="Throws"} 1');
  expect(await metrics()).toContain('_count{component="FailsToLoad",outcome="failed"} 1');
});

test("a plugin's error reaches the hook", async () => {
  await host.get('/as-told?no-json');
  expect(await hooked('plugin')).toMatchObject({
    plugin: 'witness',
    site: 'main',
    path: '/as-told',
  });
});

test('a page that is made for each request bypasses the cache, and is timed', async () => {
  const answer = await host.get('/live/now');
  expect(answer.headers['cache-status']).toBe('Masthead; fwd=bypass');
  expect(timingsOf(answer)).toHaveProperty('loader_Loads');
});

test('webhooks are timed, and refusals counted', async () => {
  await webhook(host, { paths: ['/'] });
  await webhook(host, {}, 'wrong');
  expect(await metrics()).toContain('masthead_webhook_refusals_total 1');
  await eventually(async () => /masthead_publish_seconds_count [1-9]/.test(await metrics()));
});
