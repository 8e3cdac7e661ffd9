import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream';
import { page, startCms } from '@tests/support/cms';
import { newTrace, startCollector } from '@tests/support/collector';
import { COMMANDS, eventually, freePort, startHost } from '@tests/support/host';
import { WEBHOOK } from '@tests/support/publish';

const content = {
  'main/site.yaml': {
    hostName: 'localhost',
    language: 'en',
    redirects: [{ from: '/moved', to: '/' }],
  },
  'main/en/index.yaml': page('Home'),
  'main/en/cold.yaml': page([{ component: 'Loads' }, { component: 'Leaks' }]),
};
const COLD = ['plugin redirects', 'cms queue', 'cms Layout', 'loader Loads', 'render'];

let cms, collector, host;
beforeAll(async () => (cms = await startCms(content)));
beforeEach(async () => (collector = await startCollector()));
afterEach(async () => (await host.stop(), collector.close()));
afterAll(() => cms.close());

const start = async (settings = {}, command = undefined) =>
  (host = await startHost(
    { ...cms.settings, ...collector.settings, OTEL_BSP_SCHEDULE_DELAY: '50', ...settings },
    command,
  ));

/** Each span's parent is the caller or another of them. */
const expectOneTree = (spans, { caller }) =>
  eventually(() =>
    spans().every(({ parent }) => [caller, ...spans().map(({ id }) => id)].includes(parent)),
  );

test.each(['server', 'nextStart'])(
  'under %s, a cold page is one trace with no secret',
  async (name) => {
    await start({}, COMMANDS[name]);
    const trace = newTrace();
    await host.get('/cold?mail=canary', { ...trace.headers, cookie: 'name=canary' });
    await collector.waitFor(trace, COLD);
    await expectOneTree(() => collector.spans().filter((span) => span.trace === trace.id), trace);
    expect(host.logs().find(({ msg }) => msg === 'A loader failed').trace_id).toBe(trace.id);

    await host.get('/api/editing/render?secret=canary');
    await eventually(() => collector.text().includes('/api/editing/render'));
    expect(collector.text()).not.toContain('canary');
  },
);

test('the short path continues the trace, and a probe has none', async () => {
  await start();
  await host.get('/');
  for (const path of ['/', '/moved']) {
    const trace = newTrace();
    await host.get(path, trace.headers);
    const spans = await collector.waitFor(trace, ['GET', 'plugin redirects']);
    expect(spans.find(({ name }) => name === 'GET').parent).toBe(trace.caller);
    await eventually(() => host.logs().some((line) => line.trace_id === trace.id));
  }
  expect(collector.text()).not.toContain('healthz');
});

test('a publish is one trace, from the webhook to the purge', async () => {
  const cdn = createServer((_, response) => response.end());
  await once(cdn.listen(0, '127.0.0.1'), 'listening');
  await start({ ...WEBHOOK, CDN_PURGE_URL: `http://127.0.0.1:${cdn.address().port}` });
  await host.get('/');
  const trace = newTrace();
  const headers = { ...trace.headers, 'x-revalidate-secret': WEBHOOK.REVALIDATE_SECRET };
  await host.call('/api/revalidate', { method: 'POST', headers, body: '{"paths":["/"]}' });
  await collector.waitFor(trace, ['POST', 'publish', 'refresh', 'cms Layout', 'render', 'purge']);
  cdn.close().closeAllConnections();
});

test("a site's own SDK gets the spans, and no URL with a key", async () => {
  await start({
    NODE_OPTIONS: `--require ${resolve('tests/support/own-sdk.cjs')}`,
    OWN_COLLECTOR: collector.settings.OTEL_EXPORTER_OTLP_ENDPOINT,
    OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:1',
    GRAPH_QL_ENDPOINT: `${cms.settings.GRAPH_QL_ENDPOINT}?sc_apikey=canary`,
  });
  const trace = newTrace();
  await host.get('/cold?mail=canary', trace.headers);
  await collector.waitFor(trace, ['incoming', 'GET', ...COLD]);
  expect(collector.text()).not.toContain('canary');
});

test('spans go through the forward proxy', async () => {
  const { port } = new URL(collector.settings.OTEL_EXPORTER_OTLP_ENDPOINT);
  const asked = [];
  const proxy = createServer().on('connect', ({ url }, socket) => {
    asked.push(url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(socket, connect(port, '127.0.0.1'), socket, () => undefined);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  await start({
    HTTP_PROXY: `http://127.0.0.1:${proxy.address().port}`,
    OTEL_EXPORTER_OTLP_ENDPOINT: 'http://collector.invalid:4318',
  });
  const trace = newTrace();
  await host.get('/moved', trace.headers);
  await collector.waitFor(trace, ['GET']);
  await host.stop();
  proxy.close();
  expect(asked).toContain('collector.invalid:4318');
});

test('a host that stops sends its last spans', async () => {
  await start({ OTEL_BSP_SCHEDULE_DELAY: '600000' });
  const trace = newTrace();
  await host.get('/moved', trace.headers);
  await host.stop();
  await collector.waitFor(trace, ['GET']);
});

test.each([
  ['gRPC', async () => ({ OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }), /not gRPC/],
  [
    'a collector that is down',
    async () => ({
      OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await freePort()}`,
      OTEL_EXPORTER_OTLP_TIMEOUT: '100',
    }),
    /Traces cannot be sent to 127.*ECONNREFUSED/,
  ],
])('%s costs a warning, and no page', async (_, settings, warning) => {
  await start(await settings());
  expect((await host.get('/')).status).toBe(200);
  await eventually(() => warning.test(host.output));
});
