import { page, startCms } from '@tests/support/cms';
import { newTrace, startCollector } from '@tests/support/collector';
import { EXPLAIN, STALE_CONTENT, STALE_WAYS } from '@tests/support/explain';
import { eventually } from '@tests/support/host';
import { shows, WEBHOOK } from '@tests/support/publish';
import { deploy } from './deploy';
import { PLATFORMS } from './site';

const content = {
  'main/site.yaml': { hostName: 'localhost', language: 'en' },
  'main/en/index.yaml': page('Home'),
  'main/en/cold.yaml': page([{ component: 'Loads' }, { component: 'Throws' }]),
  'main/en/uncalled.yaml': page([{ component: 'Boat' }]),
  'main/en/live/cold.yaml': page([{ component: 'Loads' }]),
  'main/en/live/uncalled.yaml': page([{ component: 'Boat' }]),
  ...STALE_CONTENT,
};

describe.each(PLATFORMS)('on %s', (platform) => {
  let cms, collector, host;
  beforeAll(async () => {
    [cms, collector] = await Promise.all([startCms(content), startCollector()]);
    host = await deploy(platform, {
      ...{ ...cms.settings, ...collector.settings, ...WEBHOOK, ...EXPLAIN },
      // Nothing expires, and no batch of spans is due, while the tests run.
      ...{ PAGE_TTL: '3600', CMS_CACHE_TTL: '3600', OTEL_BSP_SCHEDULE_DELAY: '3600000' },
    });
  });
  afterAll(() => Promise.all([host.stop(), cms.close(), collector.close()]));

  // Vercel gives the render of a page that it caches none of the visitor's headers.
  const folder = platform === 'vercel' ? '/live' : '';

  async function explain(url) {
    const headers = { 'x-explain-token': EXPLAIN.EXPLAIN_TOKEN };
    const body = JSON.stringify({ url });
    return JSON.parse((await host.call('/api/explain', { method: 'POST', headers, body })).body);
  }

  test("a cold page continues the caller's trace, and no span has its query", async () => {
    const trace = newTrace();
    await host.get(`${folder}/cold?mail=canary`, trace.headers);
    await collector.waitFor(trace, ['plugin redirects', 'cms Layout', 'loader Loads', 'render']);
    expect(collector.text()).not.toContain('canary');
  });

  test('with no caller, the proxy and the page still share a trace', async () => {
    await host.get(`${folder}/uncalled`);
    const loader = await eventually(() =>
      collector.spans().find(({ name }) => name === 'loader Boat'),
    );
    await collector.waitFor({ id: loader.trace }, ['plugin redirects', 'render']);
  });

  test('a new function knows of the last render, and of the rules in the build', async () => {
    await host.get('/cold');
    await eventually(async () => (await explain('/cold')).render?.renderMs);
    await host.restart();
    expect(await explain('/cold')).toMatchObject({
      render: { loaders: [{ component: 'Loads' }], failedComponents: [{ component: 'Throws' }] },
      items: expect.arrayContaining([expect.stringMatching(/^\{/)]),
      blindSpots: expect.arrayContaining([expect.stringContaining('may be another')]),
    });
    expect((await explain('/from-the-file')).result).toBe('301 to /about');
  });

  test.each(STALE_WAYS)(
    'a stale page is put down to $cause',
    async ({ cause, path, spoil, says }) => {
      await host.get(path);
      await spoil(host, cms);
      const diagnosis = await eventually(async () => {
        expect(await shows(host, path, 'Old')).toBe(true);
        const found = (await explain(path)).diagnosis;
        return found?.cause === cause && found;
      });
      expect(diagnosis.text).toMatch(says);
    },
  );
});
