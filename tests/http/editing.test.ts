import { readFileSync } from 'node:fs';
import { SignJWT } from 'jose';
import { TEST_SITE } from '@tests/support/build-test-site';
import { page, richText, startCms } from '@tests/support/cms';
import {
  chrome,
  editableText,
  EDITING_SECRET,
  editorPayload,
  postJson,
  RENDER,
} from '@tests/support/editing';
import { COMMANDS, eventually, nextData, startHost } from '@tests/support/host';

const CM = 'https://cm.example.test';
const site = { hostName: 'localhost', language: 'en' };
const metadata = (name) => ({ metadata: { fieldId: name } });
const captured = {
  sitecore: {
    context: { clientScripts: [`${CM}/canvas.js`], clientData: { state: '</script>' } },
    route: {
      name: 'Marked',
      itemId: 'marked',
      placeholders: {
        'headless-header': [],
        'headless-main': [
          {
            uid: 'box',
            componentName: 'Container',
            placeholders: {
              'container-{*}': [
                {
                  uid: 'promo',
                  componentName: 'Promo',
                  fields: {
                    PromoIcon: { value: {}, ...metadata('icon') },
                    PromoText: { value: '' },
                    PromoLink: { value: { href: '/a', text: 'Link' } },
                  },
                },
                { uid: 'unknown', componentName: 'Nonesuch' },
                {
                  uid: 'varied',
                  componentName: 'Phrase',
                  experiences: { hide: { componentName: null } },
                },
              ],
            },
          },
        ],
      },
    },
  },
};
const offer = (text) =>
  page([
    richText(text, { variants: { windy: { fields: { Text: 'Windy draft' } } } }),
    { component: 'ChildPages' },
  ]);

const club = { 'club/site.yaml': { hostName: 'club.example.test', language: 'en' } };

let live, drafts, host, settings;
beforeAll(async () => {
  live = await startCms({
    ...club,
    'main/site.yaml': site,
    'main/en/offer.yaml': offer('Published words'),
  });
  drafts = await startCms({
    'main/site.yaml': site,
    ...club,
    'club/en/offer.yaml': page('Club draft'),
    'main/en/index.yaml': page('Home'),
    'main/en/_404.yaml': page('Lost at sea'),
    'main/en/offer.yaml': offer('Draft words'),
    'main/en/offer/child.yaml': { title: 'Draft child' },
    'main/da-DK/offer.yaml': page('Dansk kladde'),
    'main/en/members.yaml': page('For members'),
    'main/en/marked.json': JSON.stringify(captured),
  });
  settings = {
    ...live.settings,
    SITECORE_EDITING_SECRET: EDITING_SECRET,
    JSS_ALLOWED_ORIGINS: `${CM}/, https://*.wild.test`,
    PREVIEW_GRAPH_QL_ENDPOINT: drafts.settings.GRAPH_QL_ENDPOINT,
    PREVIEW_API_KEY: 'preview-key',
    PUBLIC_URL: 'https://host.example.test',
    EDITING_MAX_BODY_MB: '3',
    PLUGIN_ACCESS: 'on',
    ACCESS_JWT_SECRET: 'a-secret-of-thirty-two-characters',
    LOG_LEVEL: 'debug',
    CMS_TIMEOUT_MS: '3000',
  };
  host = await startHost(settings);
});
afterAll(() => Promise.all([host.stop(), live.close(), drafts.close()]));

const expectDraftHeaders = ({ headers }) =>
  expect(headers).toMatchObject({
    'cache-control': expect.stringMatching(/no-store/),
    'x-robots-tag': expect.stringMatching(/noindex/),
  });

describe('Experience Editor', () => {
  const render = async (placeholders, on = host) => {
    const answer = await postJson(on, RENDER, editorPayload(placeholders), {
      host: 'elsewhere.invalid',
    });
    expect(answer.status).toBe(200);
    expectDraftHeaders(answer);
    return JSON.parse(answer.body).html;
  };

  test('chromes, editable fields, empty placeholders and edit frames survive', async () => {
    const pair = (key, ...inner) => [
      chrome('placeholder', 'open', { key, id: key }),
      ...inner,
      chrome('placeholder', 'close'),
    ];
    const html = await render({
      'headless-header': pair('head'),
      'headless-main': pair(
        'main',
        editableText('<span class="scWebEditInput">Unsaved</span>'),
        { componentName: 'Framed' },
        { componentName: 'Phrase' },
      ),
    });
    expect(html).toMatch(
      /<html lang="da-DK".*sc-jss-empty-placeholder"><code[^>]* key="head".* key="main".*scWebEditInput">Unsaved.*scLooseFrameZone.*Goddag/s,
    );
    expect(html).not.toContain('phkey');
  });

  test("assets get the public URL, and an author's words stay as they are", async () => {
    const words = 'phkey="a", __N_SSG and src="/_next/x" <img src="/-/media/a.jpg">';
    const html = await render({ 'headless-main': [editableText(words)] });
    expect(html).toContain(words);
    expect(html).not.toMatch(/<(script|link)(?! rel="canonical")[^>]* (src|href)="\//);
    expect(nextData({ body: html }).assetPrefix).toBe('https://host.example.test');
  });

  test('a CMS that hangs costs only the titles in the breadcrumbs', async () => {
    drafts.fault = 'hang';
    const payload = editorPayload({ 'headless-main': [editableText('Unsaved')] });
    const answer = await postJson(host, RENDER, payload).finally(() => (drafts.fault = undefined));
    expect(answer).toMatchObject({ status: 200, body: expect.stringContaining('Unsaved') });
  });

  test('a page that is not there still renders', async () =>
    expect(await render(null)).toContain('Page not found'));

  test.each([
    ['text that is not JSON', '{', 400, 'not JSON'],
    ['too few arguments', editorPayload({}, { args: ['/'] }), 400, 'args'],
    [
      'a layout that is not JSON',
      editorPayload({}, { args: ['/', '{', '{}'] }),
      400,
      'args.1: is not JSON',
    ],
    ['a layout of the wrong shape', editorPayload({ main: 'text' }), 400, 'placeholders'],
    ['a wrong secret', editorPayload({}, { jssEditingSecret: 'wrong' }), 401, 'secret'],
    ['no secret', [], 401, 'secret'],
    [
      'a body over the limit',
      editorPayload({ main: [editableText('x'.repeat(3 * 2 ** 20))] }),
      413,
      'limit of 3 MB',
    ],
  ])('%s is refused', async (_, body, status, text) => {
    const answer = await postJson(host, RENDER, body);
    expect([answer.status, JSON.parse(answer.body).html]).toEqual([
      status,
      expect.stringContaining(text),
    ]);
  });

  test('the data route keeps what is put', async () => {
    const path = `/api/editing/data/key?secret=${EDITING_SECRET}`;
    const data = { path: '/', language: 'en', dictionary: {}, layoutData: captured };
    expect((await host.get(path)).status).toBe(404);
    expect((await postJson(host, path, { path: '/' }, {}, 'PUT')).status).toBe(400);
    expect((await postJson(host, path, data, {}, 'PUT')).status).toBe(200);
    expect(JSON.parse((await host.get(path)).body)).toEqual(data);
    expect((await host.call(path, { method: 'DELETE' })).status).toBe(405);
  });

  test('the editing page takes no draft that the host did not sign', async () => {
    const headers = { 'x-masthead-draft': `${Date.now() + 60_000}.made-up` };
    expect((await host.get('/_editing')).status).toBe(404);
    expect((await postJson(host, '/_editing', { path: '/' }, headers)).status).toBe(404);
  });

  test('it works under next start, behind a password, with the CMS down', async () => {
    const other = await startHost(
      {
        ...settings,
        GRAPH_QL_ENDPOINT: 'http://127.0.0.1:1',
        GRAPH_QL_SERVICE_RETRIES: '0',
        ACCESS_BASIC_AUTH: 'a:b',
      },
      COMMANDS.nextStart,
    );
    const text = editableText('<p class="ck-content">Unsaved <img src="/notes.html"></p>');
    try {
      const html = await render({ 'headless-main': [text] }, other);
      expect(html).toContain('Unsaved');
      const files = [...html.matchAll(/(?:src|href)="https:\/\/host.example.test(\/[^_][^"]*)"/g)];
      const statuses = await Promise.all(
        files.map(async ([, url]) => (await other.get(url)).status),
      );
      expect(statuses.length).toBeGreaterThan(1);
      expect(statuses).toEqual(files.map(() => 200));
    } finally {
      await other.stop();
    }
  });
});

describe('Pages', () => {
  const open = (more = {}, headers = {}) => {
    const query = {
      secret: EDITING_SECRET,
      sc_site: 'main',
      sc_itemid: 'marked',
      sc_lang: 'en',
      route: '/marked',
      mode: 'edit',
      ...more,
    };
    return host.get(`${RENDER}?${new URLSearchParams(query)}`, headers);
  };

  test("a draft's cookie opens guarded files, and no page", async () => {
    const [setCookie] = (await open()).headers['set-cookie'];
    const cookie = setCookie.split(';')[0];
    expect(setCookie).toMatch(/Secure; Partitioned; SameSite=None/);
    expect((await host.get('/members/list.txt', { cookie })).status).toBe(200);
    expect((await host.get('/members', { cookie })).status).toBe(302);
  });

  test('placeholders, renderings and fields are marked, in order', async () => {
    const answer = await open({ sc_variant: '_default,hide' });
    const marks = [
      ...answer.visible.matchAll(
        /chrometype="(\w+)" kind="(\w+)"(?: id="([^"]+)")?|scEmptyImage|\[No text in field\]|is hidden|(?<=")sc-jss-empty-placeholder/g,
      ),
    ];
    const ZERO = '00000000-0000-0000-0000-000000000000';
    expect(
      marks
        .map(([text, type, kind, id]) => (kind === 'close' ? ')' : kind ? `${id ?? type}(` : text))
        .join(' '),
    ).toBe(
      `sc-jss-empty-placeholder headless-header_${ZERO}( ) headless-main_${ZERO}( box( container-{*}_box( ` +
        'promo( field( scEmptyImage ) field( [No text in field] ) field( ) ) unknown( ) varied( is hidden ) ) ) ) ' +
        `sc-jss-empty-placeholder headless-footer_${ZERO}( )`,
    );
    expect(answer.body).toContain(`id="state" type="application/json">"\\u003c/script>"`);
    expect(answer.body).toContain(`<script src="${CM}/canvas.js"`);
    expect(answer.headers['set-cookie']).toEqual([expect.stringMatching(/^masthead_pass=/)]);
    expect(answer.headers['content-security-policy']).toMatch(
      /; frame-ancestors 'self' https:\/\/cm.example.test .*pages.sitecorecloud.io/,
    );
    expectDraftHeaders(answer);
  });

  test('the query carries the version, the variant and the kind of layout', async () => {
    await open({ sc_version: '3', sc_variant: 'hide', sc_layoutKind: 'shared' });
    expect(
      drafts.calls.findLast(({ operationName }) => operationName === 'EditingQuery'),
    ).toMatchObject({
      variables: { itemId: 'marked', language: 'en', version: '3' },
      headers: {
        sc_apikey: 'preview-key',
        sc_editmode: 'true',
        sc_layoutkind: 'shared',
        sc_variant: 'hide',
      },
    });
  });

  test('preview mode has no markers', async () => {
    const { status, visible } = await open({ mode: 'preview' });
    expect([status, visible.includes('chrometype')]).toEqual([200, false]);
  });

  test("a link in a preview opens a page that is private, and that Pages' frame may show", async () => {
    const given = (await open({ mode: 'preview' })).headers['set-cookie'];
    const cookie = given.map((each) => each.split(';')[0]).join('; ');
    expect(cookie).toMatch(/^sc_site=main; sc_preview=/);
    const { headers } = await host.get('/', { cookie });
    expect(headers['cache-control']).toBe('private, no-store');
    expect(headers['content-security-policy']).toMatch(/frame-ancestors[^;]*pages\.sitecorecloud/);
  });

  test.each([
    [{ sc_itemid: '', sc_lang: '' }, 400, 'sc_itemid: is missing; sc_lang: is missing'],
    [{ mode: 'other' }, 400, 'mode'],
    [{ sc_itemid: '<b>' }, 404, '&lt;b&gt;'],
    [{ secret: 'wrong' }, 401, 'secret'],
  ])('%j is refused', async (more, status, text) => {
    expect(await open(more, { accept: 'text/html' })).toMatchObject({
      status,
      body: expect.stringContaining(text),
    });
  });

  test.each([
    [401, /API key/],
    [500, /500/],
    ['hang', /3000 ms/],
  ])('a CMS that answers %s is a 502 that says so', async (fault, cause) => {
    drafts.fault = fault;
    const answer = await open().finally(() => (drafts.fault = undefined));
    expect(answer).toMatchObject({ status: 502, body: expect.stringMatching(cause) });
    expect((await open()).status).toBe(200);
  });

  test.each([
    [CM, 204],
    ['https://a.wild.test', 204],
    ['https://pages.sitecorecloud.io', 204],
    ['https://a.wild.test.evil.test', 401],
    ['null', 401],
  ])('a preflight from %s gets %i', async (origin, status) => {
    const answer = await host.call('/api/editing/config', {
      method: 'OPTIONS',
      headers: { origin },
    });
    expect([answer.status, answer.headers['access-control-allow-origin']]).toEqual([
      status,
      status === 204 ? origin : undefined,
    ]);
  });
});

describe('a preview link', () => {
  const make = (body, on = host) =>
    postJson(on, '/api/editing/preview', body, { 'x-editing-secret': EDITING_SECRET });

  async function enter(body) {
    const { pathname, search } = new URL(JSON.parse((await make(body)).body).url);
    const { headers } = await host.get(pathname + search);
    return {
      location: headers.location,
      asReviewer: { cookie: headers['set-cookie'][0].split(';')[0] },
    };
  }

  test('says which site and page it is for', async () => {
    const link = JSON.parse((await make({ path: '/en/offer' })).body);
    expect(link).toMatchObject({ site: 'main', language: 'en', path: '/offer' });
  });

  test("shows drafts, to loaders too, and leaves the visitors' page alone", async () => {
    const { location, asReviewer } = await enter({ path: '/offer' });
    const answer = await host.get(location, asReviewer);
    expect(answer.visible).toMatch(/Draft words.*Draft child.*Leave the preview/s);
    expectDraftHeaders(answer);
    expectDraftHeaders(await host.getData('/en/offer', asReviewer));
    expect((await host.get('/offer')).body).toMatch(/^(?!.*Draft (words|child)).*Published words/s);
    expect(await host.get('/none', asReviewer)).toMatchObject({
      status: 404,
      visible: expect.stringMatching(/Lost at sea.*Leave the preview/s),
    });
  });

  test.each([
    [{ path: '/offer', variant: 'windy' }, '/offer', 'Windy draft'],
    [{ path: '/offer', language: 'da-dk' }, '/da-DK/offer', 'Dansk kladde'],
    [{ path: '//offer//' }, '/offer', 'Draft words'],
  ])('for %j starts at %s', async (body, start, text) => {
    const { location, asReviewer } = await enter(body);
    expect(location).toBe(start);
    expect((await host.get(location, asReviewer)).visible).toContain(text);
  });

  test.each([
    [{ path: '/none' }, 'path: the site main has no page /none in en'],
    [{ language: 'fr-CA' }, 'language: the site main has no page /offer in fr-CA'],
    [{ variant: 'calm' }, 'variant: the page /offer has no variant calm. It has windy'],
    [{ hours: 721 }, 'hours: must be at most 720'],
    [{ hours: 0 }, 'hours: must be more than 0'],
  ])('for %j is refused', async (more, cause) => {
    const { status, body } = await make({ path: '/offer', ...more });
    expect([status, JSON.parse(body).message]).toEqual([400, expect.stringContaining(cause)]);
  });

  test("shows a site on a host name that no site lists, but not on another site's", async () => {
    const url = new URL(JSON.parse((await make({ path: '/offer', site: 'club' })).body).url);
    const link = url.pathname + url.search;
    const cookie = `masthead_preview=${url.searchParams.get('token')}`;
    const neutral = { cookie, host: url.host };
    expect(url.host).toBe('host.example.test');
    expect((await host.get(link, neutral)).headers.location).toBe('/offer');
    expect((await host.get('/offer', neutral)).visible).toContain('Club draft');
    const left = await host.get('/api/editing/preview/leave?path=/offer', neutral);
    expect(left.headers.location).toBe('http://club.example.test/offer');

    const { headers } = await host.get(link);
    expect([headers.location, headers['set-cookie']]).toEqual([
      `https://club.example.test${link}`,
      undefined,
    ]);
    expect((await host.get('/offer', { cookie })).visible).toContain('Published words');
  });

  test('skips no plugin', async () => {
    const { asReviewer } = await enter({ path: '/offer' });
    expect((await host.get('/members', asReviewer)).headers.location).toMatch(/^\/login/);
    expect((await host.get(`/_preview_/_site_main/members`, asReviewer)).status).toBe(404);
  });

  test('that has expired or is made up shows what is published', async () => {
    const { url } = JSON.parse((await make({ path: '/offer', hours: 0.0001 })).body);
    const expired = new URL(url).searchParams.get('token');
    const claims = { site: 'main', locale: 'en', path: '/', variants: [], exp: 4e9 };
    const forged = await new SignJWT(claims)
      .setProtectedHeader({ alg: 'HS256' })
      .sign(Buffer.from('guess'));
    await eventually(
      async () => (await host.get(`/api/editing/preview?token=${expired}`)).status === 401,
    );
    for (const token of [expired, forged, 'x']) {
      const cookie = `masthead_preview=${token}; __prerender_bypass=x; __next_preview_data=y`;
      expect((await host.get('/offer', { cookie })).visible).toContain('Published words');
    }
  });

  test.each([
    ['/da-DK/a', '/da-DK/a'],
    ['//evil.test', '/evil.test'],
    ['/\\evil.test', '/%5Cevil.test'],
    ['https://evil.test', '/https:/evil.test'],
  ])('is left from %s for %s', async (path, location) => {
    const { headers } = await host.get(
      `/api/editing/preview/leave?path=${encodeURIComponent(path)}`,
    );
    expect(headers).toMatchObject({
      location,
      'set-cookie': [expect.stringContaining('Max-Age=0')],
    });
  });

  test('needs the secret, a known site and language, and a preview endpoint', async () => {
    expect((await postJson(host, '/api/editing/preview', { path: '/' })).status).toBe(401);
    for (const more of [{ site: 'none' }, { language: 'de' }, { hours: 9999 }])
      expect((await make({ path: '/', ...more })).status).toBe(400);
    const closed = await startHost({ ...settings, PREVIEW_GRAPH_QL_ENDPOINT: '' });
    expect((await make({ path: '/' }, closed).finally(() => closed.stop())).status).toBe(404);
  });
});

test('no secret or token is logged', () => {
  expect(host.output).toContain('An editing request failed');
  expect(host.output).not.toMatch(/canary-editing-secret|preview-key|eyJ/);
});

test("a visitor's scripts hold none of the editors' code", async () => {
  const scripts = [...(await host.get('/offer')).body.matchAll(/src="\/_next\/(static[^"]+)"/g)];
  const code = scripts.map(([, file]) => readFileSync(`${TEST_SITE}/.next/${file}`, 'utf8')).join();
  expect(code).toContain('rich-text');
  expect(code).not.toMatch(/jss-hrz-editing|No text in field|Leave the preview/);
});
