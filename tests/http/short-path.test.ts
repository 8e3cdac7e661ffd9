import { once } from 'node:events';
import { connect } from 'node:net';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { TEST_SITE } from '@tests/support/build-test-site';
import { page, richText, startCms } from '@tests/support/cms';
import { eventually, rawStatus, startHost } from '@tests/support/host';
import { WEBHOOK, webhook } from '@tests/support/publish';

const rule = (from, to, type = 301) => ({ from, to, type, keepQuery: true });
const SETTINGS = {
  ...WEBHOOK,
  PLUGIN_WITNESS: 'on',
  PLUGIN_ACCESS: 'on',
  PLUGIN_LOCALE: 'on',
  ACCESS_JWT_SECRET: 'a-secret-of-thirty-two-characters',
  CACHE_TAGS_HEADER: 'Cache-Tag',
  TRUST_FORWARDED_HOST: 'on',
  ALLOW_SITE_OVERRIDE: 'on',
  CMS_RATE_LIMIT: '5000',
  CMS_CACHE_TTL: '3000',
};

let cms, on, off;
beforeAll(async () => {
  cms = await startCms({
    'main/site.yaml': {
      hostName: 'main.test',
      language: 'en',
      redirects: [
        rule('/old', '/about'),
        rule('/away', "https://example.org/it's?a=1#top", 302),
        rule('^/any/(.*)$', '/bøger/$1'),
        rule('/served', '/about', 'transfer'),
        rule('/own/moved', '/about'),
      ],
    },
    'main/en/index.yaml': page('Home'),
    'main/en/_404.yaml': page('Adrift'),
    'main/da-DK/index.yaml': page('Forside'),
    ...Object.fromEntries(
      ['about', 'bøger', '50%', 'members', 'live/index', 'own/headed'].map((name) => [
        `main/en/${name}.yaml`,
        page(`This is ${name}`),
      ]),
    ),
    'main/en/offer.yaml': page([
      richText('Plain offer', { variants: { calm: { fields: { Text: 'Calm offer' } } } }),
    ]),
    'other/site.yaml': { hostName: 'other.test', language: 'da-DK' },
    'other/da-DK/index.yaml': page('Anden forside'),
  });
  [on, off] = await Promise.all(
    ['on', 'off'].map((SHORT_PATH) => startHost({ ...cms.settings, ...SETTINGS, SHORT_PATH })),
  );
});
afterAll(() => Promise.all([on.stop(), off.stop(), cms.close()]));

const UNPACK = { br: brotliDecompressSync, gzip: gunzipSync };

/** All of an answer but the times, the port, and how it was framed. */
function essence({ status, headers: all, bytes }, { port }) {
  const headers = { ...all };
  for (const name of ['date', 'content-length', 'transfer-encoding']) delete headers[name];
  const unpacked = bytes.length ? UNPACK[headers['content-encoding']]?.(bytes) : undefined;
  const body = (unpacked ?? bytes).toString();
  // Next streams a refusal, so even one line is compressed.
  if (body.length < 1024) delete headers['content-encoding'];
  const text = JSON.stringify({ status, headers, body })
    .replaceAll(String(port), 'PORT')
    .replace(/(s-maxage|max-age|ttl)=[23]\d\d\b/g, '$1=TTL')
    .replace(/masthead_id=[\w.-]+/, 'masthead_id=ID');
  return JSON.parse(text);
}

const any = (...values) => fc.constantFrom(...values);
const rarely = (usual, ...values) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(usual) }, any(...values));

const requests = fc.record({
  method: rarely('GET', 'HEAD', 'HEAD', 'POST', 'OPTIONS'),
  isData: rarely(false, true),
  locale: rarely('', '/en', '/EN', '/da-DK', '/da-dk'),
  path: any(
    ...[
      '/',
      '/about',
      '/about',
      '/About',
      '/about.aspx',
      '/b%C3%B8ger',
      '/50%25',
      '/offer',
      '/offer',
    ],
    ...['/old', '/away', '/any/a%20b', '/served', '/members', '/live', '/nowhere', '/nowhere'],
    ...['/witness', '/status', '/long.txt', '/robots.txt', '/api/healthz', '/healthz', '/x.php'],
    ...['/_site_main/about', '/%zz', '/a/../about', '//about', '/about.rsc', '/index', '/a%2Fb'],
    ...['/own/headed', '/own/moved', '/_next/data/old/en.json'],
  ),
  slash: rarely('', '/'),
  query: rarely(
    '',
    '?',
    '?a=1&a=2',
    "?q=it's+%C3%B8|",
    '?path=about',
    '?sc_site=other',
    '?nxtPpath=x',
  ),
  isConditional: rarely(false, true),
  headers: fc.record(
    {
      host: rarely('main.test', 'other.test', 'MAIN.test:80'),
      'accept-encoding': any('gzip', 'gzip, br', 'identity'),
      cookie: any(
        'weather=calm',
        'weather=x; weather=calm',
        'a; b=%zz; c="d"',
        'NEXT_LOCALE=da-DK',
      ),
      'x-forwarded-proto': any('https'),
    },
    { requiredKeys: ['host'] },
  ),
  oddHeaders: rarely(
    {},
    { purpose: 'prefetch' },
    { 'x-middleware-prefetch': '1' },
    { 'sec-purpose': 'prefetch' },
    { 'x-nextjs-data': '1' },
    { 'x-masthead-decision': 'made-up' },
    { 'x-wants-own': '1' },
    { 'x-forwarded-host': 'other.test' },
    { 'accept-language': 'da' },
    { 'cache-control': 'no-cache' },
    { 'if-none-match': '*' },
    { origin: 'https://pages.sitecorecloud.io' },
    { range: 'bytes=0-9' },
    { rsc: '1' },
  ),
});

test('any request gets the same answer with the short path on and off', async () => {
  const buildId = readFileSync(join(TEST_SITE, '.next/BUILD_ID'), 'utf8');
  async function compare({ method, isData, locale, path, slash, query, isConditional, ...more }) {
    const url = isData
      ? `/_next/data/${buildId}${locale || '/en'}${path === '/' ? '' : path}.json${query}`
      : locale + path + slash + query;
    const headers = { ...more.headers, ...more.oddHeaders, 'x-request-id': 'same' };
    async function ask(host) {
      // The first fills the page cache, and a 404 is kept on the second.
      await host.call(url, { headers });
      const { etag } = (await host.call(url, { headers })).headers;
      const known = isConditional && etag && { 'if-none-match': etag };
      return essence(await host.call(url, { method, headers: { ...known, ...headers } }), host);
    }
    const [short, long] = await Promise.all([on, off].map(ask));
    expect(short).toEqual(long);
  }
  await fc.assert(fc.asyncProperty(requests, compare), {
    seed: 1,
    numRuns: 300,
    endOnFailure: true,
  });
}, 120_000);

test('each plugin runs once for a request, whether Next answers it or not', async () => {
  const runs = async () => Number((await on.get('/witness?runs')).body);
  await eventually(async () => (await on.get('/about')).headers['x-nextjs-cache'] === 'HIT');
  const before = await runs();
  for (const path of ['/about', '/old', '/live', '/status', '/never-asked-for']) await on.get(path);
  expect((await runs()) - before).toBe(5);
});

test('a plugin sees the address and the variables that it would see in Next', async () => {
  expect(JSON.parse((await on.get('/witness')).body)).toMatchObject({
    env: 'inlined',
    headers: { 'x-forwarded-for': '127.0.0.1', 'x-forwarded-proto': 'http' },
  });
});

test("the site's own headers and redirects apply to a cached page, and the log names them", async () => {
  for (let time = 0; time < 2; time += 1) {
    expect((await on.get('/own/headed')).headers['x-own']).toBe('yes');
    expect((await on.get('/about', { 'x-wants-own': '1' })).headers['x-own']).toBe('asked');
    expect((await on.get('/own/moved')).headers.location).toBe('/own/headed');
  }
  expect(on.logs().find(({ msg }) => msg.includes('short path')).msg).toMatch(
    /is on, except .*: \/own\/headed, \/:path\*, .*\/own\/moved/,
  );
  expect(off.output).toContain('The short path is off, by SHORT_PATH');
});

test('a page in other letter cases is the cached one', async () => {
  const { body } = await on.get('/b%C3%B8ger');
  expect(await on.get('/B%C3%98GER')).toMatchObject({ body, headers: { 'x-nextjs-cache': 'HIT' } });
});

test("the site's own conditions see the request as it came, and its headers reach a build file", async () => {
  expect((await on.get('/own/secure')).status).toBe(404);
  expect((await on.get('/own/secure', { 'x-forwarded-proto': 'http' })).status).toBe(307);
  const files = readdirSync(join(TEST_SITE, '.next/static/chunks'));
  const script = `/_next/static/chunks/${files.find((name) => name.endsWith('.js'))}`;
  const { headers } = await on.get(script, { 'x-wants-own': '1', 'accept-encoding': 'gzip' });
  expect(headers['x-own']).toBe('file');
});

describe.each(['on', 'off'])('with the short path %s', (name) => {
  let host;
  beforeAll(() => void (host = { on, off }[name]));
  const statusOf = (line, headers = [], body = '') =>
    rawStatus(host.port, [`${line} HTTP/1.1`, 'Host: main.test', ...headers], body);
  const told = (answer) => host.get(`/as-told?${encodeURIComponent(JSON.stringify(answer))}`);

  test.each([
    ['POST /about', 405],
    ['PUT /never-cached', 405],
    ['GET /about', 200],
    ['POST /members', 302],
    ['POST /old', 301],
    ['POST /live', 200],
    ['POST /orders/7', 200],
    ['POST /api/events', 413],
  ])('%s gets %i before its body ends', async (line, status) => {
    expect(await statusOf(line, ['Content-Length: 9000000'], 'x'.repeat(20_000))).toBe(status);
  });

  // A proxy such as nginx sends this header, and turns a reset into a 502.
  test.each([
    ['POST /about', 405],
    ['POST /api/events', 413],
  ])('%s gets %i and no reset under Connection: close', async (line, status) => {
    const socket = connect({ port: host.port, host: '127.0.0.1', allowHalfOpen: true });
    const head = ['Host: main.test', 'Connection: close', 'Content-Length: 9000000'];
    socket.write(`${line} HTTP/1.1\r\n${head.join('\r\n')}\r\n\r\n`);
    let answer = '';
    socket.on('data', (bytes) => (answer += bytes));
    await once(socket, 'end');
    await once(socket.end(Buffer.alloc(9_000_000)), 'close');
    expect(answer).toMatch(`HTTP/1.1 ${status} `);
  });

  test('a body arrives whole or is refused, and an oversized webhook is taken', async () => {
    const LIMIT = 10 * 2 ** 20;
    const post = (path, size, headers) =>
      host.call(path, { method: 'POST', headers, body: Buffer.alloc(size) });
    expect((await post('/api/counts', LIMIT)).body).toBe(String(LIMIT));
    expect(await statusOf('POST /api/counts', [`Content-Length: ${LIMIT + 1}`])).toBe(413);
    const chunk = `${(LIMIT + 1).toString(16)}\r\n${'x'.repeat(LIMIT + 1)}`;
    expect(await statusOf('POST /api/counts', ['Transfer-Encoding: chunked'], chunk)).toBe(413);
    const secret = { 'x-revalidate-secret': WEBHOOK.REVALIDATE_SECRET };
    expect((await post('/api/revalidate', LIMIT + 1, secret)).status).toBe(202);
  });

  test.each([
    ['TRACE /', 405],
    ['CONNECT main.test:443', 405],
    ['PROPFIND /about', 405],
    ['OPTIONS *', 204],
    ['GET *', 400],
    ['GET ftp://main.test/about', 400],
    ['GET http://main.test/old?a', 301],
    ['GET http://other.test/old', 404],
    ['GET http://main.test', 200],
    ['GET /_next/image?url=/%25zz&w=640&q=75', 400],
    ['GET /_next/image?url=/a%25ff.png&w=640&q=75', 400],
  ])('%s gets %i', async (line, status) => {
    expect(await statusOf(line)).toBe(status);
  });

  test('a WebSocket that nothing could take is a plain request', async () => {
    expect(await statusOf('GET /about', ['Connection: Upgrade', 'Upgrade: websocket'])).toBe(200);
  });

  test.each([
    { status: 100, message: 'More to come' },
    { status: 1000, message: 'Too high' },
    { status: 403, message: 'No', headers: { 'x-bad': 'a\nb' } },
    { status: 200, location: '/' },
    { status: 302, location: 'http://', cookies: [{ name: 'a', value: 'b' }] },
    { status: 302, location: '/', cookies: [{ name: 'a b', value: 'c' }] },
  ])("a plugin's %j is a 500 with the usual headers", async (answer) => {
    const { status, headers } = await told(answer);
    expect([status, headers['set-cookie']]).toEqual([500, undefined]);
    expect(headers['x-content-type-options']).toBe('nosniff');
    expect(headers['cache-control']).toContain('no-store');
  });

  test('a plugin cannot misframe an answer', async () => {
    const headers = { 'Content-Length': '2', 'content-encoding': 'br' };
    const refused = await told({ status: 403, message: 'Not for you', headers });
    expect([refused.body, refused.headers['content-encoding']]).toEqual(['Not for you', undefined]);
    expect((await told({ status: 204, message: 'Nothing' })).status).toBe(204);
  });
});

test('a publish replaces a cached page, and the page of a cached 404', async () => {
  const bodies = () =>
    Promise.all(['/about', '/lost'].map(async (path) => (await on.get(path)).visible));
  for (let time = 0; time < 3; time += 1) await bodies();
  await cms.change({ 'main/en/about.yaml': page('Renewed'), 'main/en/_404.yaml': page('Aground') });
  await webhook(on, { EventName: 'publish:end' });
  expect(await bodies()).toEqual([
    expect.stringContaining('Renewed'),
    expect.stringContaining('Aground'),
  ]);
});

test('in Next, a CMS page gets our ETag, and a file and a hand-written page keep theirs', async () => {
  for (const path of ['/about', '/favicon.svg', '/status']) {
    const { etag } = (await off.get(path)).headers;
    expect([path, (await off.get(path, { 'if-none-match': etag })).status]).toEqual([path, 304]);
  }
  for (const host of [on, off])
    expect((await host.get('/about', { 'if-none-match': '*' })).status).toBe(304);
});
