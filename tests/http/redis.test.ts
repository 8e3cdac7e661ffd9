import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { page, startCms } from '@tests/support/cms';
import { eventually, freePort, startHost } from '@tests/support/host';
import { publishPage, shows, WEBHOOK } from '@tests/support/publish';

const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
if (!hasRedis)
  console.warn('The tests of many instances are skipped: redis-server is not installed.');

let cms, redis, port, hosts;

async function startRedis() {
  redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '']);
  let output = '';
  redis.stdout.on('data', (chunk) => (output += chunk));
  await eventually(() => /Ready to accept/i.test(output));
}
const stopRedis = () => redis.kill('SIGKILL') && once(redis, 'exit');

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

async function instance(redisPort = port) {
  const REDIS_URL = `redis://127.0.0.1:${redisPort}`;
  const host = await startHost({
    ...cms.settings,
    ...WEBHOOK,
    REDIS_URL,
    JSS_EDITING_SECRET: 'secret',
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

(hasRedis ? describe : describe.skip)('with Redis', () => {
  beforeEach(async () => {
    hosts = [];
    port = await freePort();
    await startRedis();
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
    expect(cms.calls.filter(({ operationName }) => operationName !== 'ErrorPages')).toEqual([]);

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

  test('with Redis hung or gone each carries on, and they join again when it is back', async () => {
    const [first, second] = [await instance(), await instance()];
    await allShow('First edition');
    redis.kill('SIGSTOP');
    expect(await shows(first, '/unseen', 'Seen at last')).toBe(true);
    await redisIs(first, 'down');
    await stopRedis();
    expect(await shows(second, '/unseen', 'Seen at last')).toBe(true);

    await startRedis();
    for (const host of hosts) await redisIs(host, 'up');
    await edit('Second edition', second);
    await allShow('Second edition');
  }, 60_000);
});
