import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { page, startCms } from '@tests/support/cms';
import { eventually, freePort, startHost } from '@tests/support/host';
import { publishPage, shows, WEBHOOK } from '@tests/support/publish';
import {
  describeWithRedis,
  makeCertificate,
  startCluster,
  startRedis,
  stopRedis,
} from '@tests/support/redis';

let cms, redis, port, hosts;

/** A way to Redis that can be cut for one instance. */
async function startLink() {
  const sockets = new Set();
  const server = createServer((socket) => {
    if (link.isCut) return socket.destroy();
    const upstream = connect(port, '127.0.0.1');
    for (const each of [socket, upstream]) sockets.add(each.on('error', () => undefined));
    socket.pipe(upstream).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const link = {
    port: server.address().port,
    isCut: false,
    cut() {
      link.isCut = true;
      for (const socket of sockets) socket.destroy();
    },
  };
  return link;
}

const redisIs = (host, state) =>
  eventually(async () => JSON.parse((await host.get('/readyz')).body).redis === state);

async function instance(redisPort = port, settings = {}) {
  const REDIS_URL = `redis://127.0.0.1:${redisPort}`;
  const host = await startHost({
    ...cms.settings,
    ...WEBHOOK,
    REDIS_URL,
    JSS_EDITING_SECRET: 'secret',
    ...settings,
  });
  hosts.push(host);
  await redisIs(host, 'up');
  return host;
}

async function edit(words, through) {
  await cms.change({ 'main/en/news.yaml': page(words) });
  await publishPage(through, '/news');
}
const allShow = (words) =>
  Promise.all(hosts.map((host) => eventually(() => shows(host, '/news', words))));

describeWithRedis('with Redis', () => {
  beforeEach(async () => {
    hosts = [];
    port = await freePort();
    redis = await startRedis({ port });
    cms = await startCms({
      'main/site.yaml': { hostName: 'localhost', language: 'en' },
      'main/en/news.yaml': page('First edition'),
      'main/en/unseen.yaml': page('Seen at last'),
    });
  });
  afterEach(() => Promise.all([...hosts.map((host) => host.stop()), cms.close(), stopRedis()]));

  test('a new instance starts warm, hears of publishes, and sees editing data', async () => {
    const first = await instance();
    await first.get('/news');
    cms.calls.length = 0;
    const second = await instance();
    expect(await shows(second, '/news', 'First edition')).toBe(true);
    // The site list is read at startup, which waits only briefly for Redis on a busy machine.
    const asked = cms.calls.map(({ operationName }) => operationName);
    expect(asked.filter((name) => !['ErrorPages', 'Sites'].includes(name))).toEqual([]);

    await edit('Second edition', first);
    await allShow('Second edition');

    const url = '/api/editing/data/key?secret=secret';
    const data = {
      path: '/',
      language: 'en',
      dictionary: {},
      layoutData: { sitecore: { context: {}, route: null } },
    };
    await first.call(url, { method: 'PUT', body: JSON.stringify(data) });
    expect(JSON.parse((await second.get(url)).body)).toEqual(data);
  });

  test('a publish crosses a cluster over TLS, and refusals show until they end', async () => {
    const tls = makeCertificate();
    const nodes = await startCluster({ tls });
    const setRights = (...rules) => Promise.all(nodes.map((node) => node.setUser(...rules)));
    await setRights();
    const settings = { NODE_EXTRA_CA_CERTS: tls.cert, METRICS_TOKEN: 'token' };
    const [first] = await Promise.all(
      nodes.slice(1).map((node) => instance(node.port, { ...settings, REDIS_URL: node.userUrl })),
    );
    const metrics = async () =>
      (await first.get('/api/metrics', { authorization: 'Bearer token' })).body;
    await allShow('First edition');

    await setRights('-eval');
    await edit('Second edition', first);
    await redisIs(first, 'refusing');
    expect(await metrics()).toContain('masthead_redis_up 0');

    await setRights();
    await redisIs(first, 'up');
    expect(await metrics()).toContain('masthead_redis_up 1');
    await allShow('Second edition');
    expect(first.output).not.toContain('canary');
  }, 60_000);

  test('an instance that was cut off catches up, and passes on what only it heard', async () => {
    const link = await startLink();
    const [first, second] = [await instance(), await instance(link.port)];
    await allShow('First edition');
    for (const [words, through, other] of [
      ['Second edition', first, second],
      ['Third edition', second, first],
    ]) {
      link.cut();
      await redisIs(second, 'down');
      await edit(words, through);
      expect(await shows(other, '/news', words)).toBe(false);
      link.isCut = false;
      await allShow(words);
    }
  }, 60_000);

  test('a deletion reaches a running instance and a new one, while the CMS is down', async () => {
    const [first, second] = [await instance(), await instance()];
    await allShow('First edition');
    cms.fault = 503;
    await publishPage(first, '/news', 'Delete');
    await eventually(async () => (await second.get('/news')).status === 404);
    expect((await (await instance()).get('/news')).status).toBe(404);
  }, 60_000);

  test('with Redis hung or gone each carries on, and they join again when it is back', async () => {
    const [first, second] = [await instance(), await instance()];
    await allShow('First edition');
    redis.hang();
    expect(await shows(first, '/unseen', 'Seen at last')).toBe(true);
    await redisIs(first, 'down');
    await redis.stop();
    expect(await shows(second, '/unseen', 'Seen at last')).toBe(true);

    await startRedis({ port });
    for (const host of hosts) await redisIs(host, 'up');
    await edit('Second edition', second);
    await allShow('Second edition');
  }, 60_000);
});
