import { chromium } from '@playwright/test';
import { SignJWT } from 'jose';
import { page, richText, startCms } from '@tests/support/cms';
import {
  editableText,
  EDITING_SECRET,
  editorPayload,
  postJson,
  RENDER,
} from '@tests/support/editing';
import { nextData } from '@tests/support/host';
import { LISTING } from '@tests/support/listing';
import { startSource } from '@tests/support/source-server';
import { guidOf } from '../../local-cms/ids';
import browserConfig from '../../playwright.config';
import { deploy } from './deploy';
import { PLATFORMS } from './site';

const ACCESS_JWT_SECRET = 'a-secret-of-thirty-two-characters';
const DANISH = { host: 'dansk.test' };
const CALM = { cookie: 'weather=calm' };

const links = richText(
  ['/about', '/offer', '/moved', '/da-DK/about', '/nowhere']
    .map((href) => `<a href="${href}">To ${href}</a>`)
    .join(' '),
);
const linked = (words) => page([richText(`<p>${words}</p>`), links, { component: 'Lazy' }]);
const offer = (words) =>
  page([
    richText(`Plain ${words}`, { variants: { calm: { fields: { Text: `Calm ${words}` } } } }),
    links,
  ]);

const sites = {
  'main/site.yaml': {
    hostName: 'localhost',
    language: 'en',
    redirects: [
      { from: '/moved', to: '/about' },
      { from: '/old', to: '/about', type: 302, keepQuery: true },
      { from: '/alias', to: '/about', type: 'transfer' },
    ],
  },
  'other/site.yaml': { hostName: 'other.test', language: 'en' },
  'danish/site.yaml': {
    hostName: 'dansk.test',
    language: 'da-DK',
    redirects: [{ from: '/moved', to: '/about' }],
  },
};
const published = {
  ...sites,
  'main/en/index.yaml': linked('Main home'),
  'main/en/about.yaml': linked('About main'),
  'main/da-DK/about.yaml': linked('Om main'),
  'main/en/_404.yaml': page('Lost at sea'),
  'main/en/blå & 100%.yaml': page('An odd name'),
  'main/en/offer.yaml': offer('offer'),
  'main/en/inner-circle.yaml': page('Secret page'),
  ...LISTING,
  'other/en/about.yaml': page('About the others'),
  'danish/da-DK/index.yaml': page('Dansk forside'),
  'danish/da-DK/about.yaml': page('Om os'),
  'danish/en/index.yaml': page('English front page'),
  'danish/en/about.yaml': page('About the Danes'),
};

/** Each file's text is its own URL. */
const serveFile = ({ url }, response) =>
  response
    .writeHead(url.endsWith('/none.pdf') ? 404 : 200, {
      'content-type': url.endsWith('.svg') ? 'image/svg+xml' : 'application/pdf',
      'cache-control': 'max-age=600',
    })
    .end(`File ${url}`);

let cms, drafts, media;
beforeAll(async () => {
  cms = await startCms(published);
  drafts = await startCms({ ...sites, 'main/en/offer.yaml': offer('draft') });
  media = await startSource(serveFile);
});
afterAll(() => Promise.all([cms.close(), drafts.close(), media.close()]));

describe.each(PLATFORMS)('on %s', (platform) => {
  let host;
  beforeAll(async () => {
    host = await deploy(platform, {
      ...cms.settings,
      SITECORE_API_HOST: media.origin,
      SITECORE_EDITING_SECRET: EDITING_SECRET,
      PREVIEW_GRAPH_QL_ENDPOINT: drafts.settings.GRAPH_QL_ENDPOINT,
      PREVIEW_API_KEY: 'preview-key',
      PLUGIN_ACCESS: 'on',
      PLUGIN_MOVED: 'on',
      ACCESS_JWT_SECRET,
    });
  });
  afterAll(() => host.stop());

  async function shown(path, headers = {}) {
    const { status, visible } = await host.get(path, headers);
    expect([path, status]).toEqual([path, 200]);
    return visible;
  }

  test.each(['/healthz', '/api/healthz', '/readyz'])(
    '%s is a 200 that is not kept',
    async (path) => {
      const { status, headers } = await host.get(path);
      expect([status, headers['cache-control']]).toEqual([
        200,
        expect.stringContaining('no-store'),
      ]);
    },
  );

  test.each([
    ['localhost', '/', 'en', 'Main home'],
    ['localhost', '/about', 'en', 'About main'],
    ['localhost', '/en/about', 'en', 'About main'],
    ['localhost', '/da-DK/about', 'da-DK', 'Om main'],
    ['localhost', '/bl%C3%A5%20%26%20100%25', 'en', 'An odd name'],
    ['localhost', '/ABOUT', 'en', 'About main'],
    ['localhost', '/alias', 'en', 'About main'],
    ['localhost', '/status', 'en', 'A hand-written page'],
    ['localhost', '/fr-CA/orders/7', 'fr-CA', 'Order 7 in fr-CA'],
    ['dansk.test', '/', 'da-DK', 'Dansk forside'],
    ['dansk.test', '/en', 'en', 'English front page'],
    ['dansk.test', '/about', 'da-DK', 'Om os'],
    ['dansk.test', '/en/about', 'en', 'About the Danes'],
    ['dansk.test', '/orders/7', 'da-DK', 'Order 7 in da-DK'],
    ['a-branch.preview.test', '/about', 'en', 'About main'],
  ])('%s%s is in %s, and shows "%s"', async (name, path, language, words) => {
    expect(await shown(path, { host: name })).toMatch(
      new RegExp(`<html lang="${language}".*${words}`, 's'),
    );
  });

  test.each(['/about', '/status', '/nowhere'])(
    "%s gives the router the site's locales",
    async (path) => {
      expect(nextData(await host.get(path))).toMatchObject({
        locale: 'en',
        defaultLocale: 'en',
        locales: ['en', 'da-DK', 'fr-CA'],
      });
    },
  );

  test("the router gets a page's data, and is told of a redirect", async () => {
    expect((await host.getData('/en')).body).toMatch(/^\{.*Main home/s);
    expect((await host.getData('/da-DK/about', DANISH)).body).toMatch(/^\{.*Om os/s);
    expect((await host.getData('/en/about', DANISH)).body).toMatch(/^\{.*About the Danes/s);
    const { headers } = await host.getData('/en/moved', DANISH);
    expect(headers['x-nextjs-redirect']).toBe('/en/about');
  });

  test('a prefetch gets the data of a page that all share', async () => {
    const prefetch = { purpose: 'prefetch', 'x-middleware-prefetch': '1' };
    const { body } = await host.getData('/en/about', { host: 'other.test', ...prefetch });
    expect(body).toContain('About the others');
  });

  test("a missing page is the CMS's 404, and an internal path is one too", async () => {
    expect(await host.get('/nowhere')).toMatchObject({
      status: 404,
      visible: expect.stringContaining('Lost at sea'),
    });
    for (const path of ['/_site_main/about', '/en/_live_/_site_main/about'])
      expect([path, (await host.get(path)).status]).toEqual([path, 404]);
  });

  test.each([
    ['/old.php', 404],
    ['/removed', 410],
    // On OpenNext, the host can ask itself for the page only with `INTERNAL_URL`.
    ...(platform === 'opennext' ? [] : [['/-/media/none.pdf', 404]]),
  ])("%s is the CMS's 404 page for a browser alone, with the status %d", async (path, status) => {
    const shown = await host.get(path, { accept: 'text/html' });
    expect([shown.status, shown.visible]).toEqual([status, expect.stringContaining('Lost at sea')]);
    const plain = await host.get(path);
    expect([plain.status, plain.body.length < 50]).toEqual([status, true]);
  });

  test.each([
    ['localhost', '/moved', 301, '/about'],
    ['localhost', '/old?a=1', 302, '/about?a=1'],
    ['localhost', '/old?a=2', 302, '/about?a=2'],
    ['localhost', '/about/', 308, '/about'],
    ['localhost', '/from-the-file', 301, '/about'],
    // Netlify runs the proxy before the redirects of next.config.js.
    ...(platform === 'netlify' ? [] : [['localhost', '/own/moved', 307, '/own/headed']]),
    ['dansk.test', '/moved', 301, '/about'],
    ['dansk.test', '/en/moved', 301, '/en/about'],
  ])('%s%s is a %i to %s', async (name, path, status, target) => {
    const answer = await host.get(path, { host: name });
    const location = answer.headers.location?.replace(new RegExp(`^https?://${name}`), '');
    expect([answer.status, location]).toEqual([status, target]);
  });

  test('a prefetch of a page that varies gets no variant, which a click could take over', async () => {
    const { headers, body } = await host.getData('/en/offer', { ...CALM, purpose: 'prefetch' });
    expect([headers['x-middleware-skip'], body]).toEqual(['1', '{}']);
  });

  if (platform === 'opennext')
    test('a Host that OpenNext would call as another server is refused', async () => {
      expect((await host.get('/about', { host: `LOCALHOST:${host.port}` })).status).toBe(400);
    });

  test('each visitor gets their own variant, whoever came first', async () => {
    for (let round = 0; round < 2; round += 1) {
      expect(await shown('/offer')).toContain('Plain offer');
      expect(await shown('/offer', CALM)).toContain('Calm offer');
      expect((await host.getData('/en/offer', CALM)).body).toContain('Calm offer');
      expect((await host.getData('/en/offer')).body).not.toContain('Calm offer');
    }
  });

  test("the site's rewrites and its moved middleware lead on, and not past a guard", async () => {
    const moved = (to) => `/own/middleware?to=${encodeURIComponent(to)}`;
    expect(JSON.parse((await host.get('/sitemap-news.xml')).body).query.from).toBe('news');
    for (const path of ['/own/as/about', moved('/about')])
      expect(await shown(path)).toContain('About main');
    for (const path of ['/own/as/inner-circle', moved('/inner-circle')])
      expect((await host.get(path)).body).not.toContain('Secret page');
  });

  test('two files never share an entry', async () => {
    const files = ['/-/media/a.pdf', '/-/media/b.pdf', '/-/media/a.pdf?la=da-DK'];
    for (const file of [...files, ...files]) expect(await shown(file)).toBe(`File ${file}`);
  });

  test('a media file cannot run scripts', async () => {
    const { headers } = await host.get('/-/media/logo.svg');
    expect(headers['content-security-policy']).toContain('sandbox');
  });

  test('each site has its own sitemap and robots.txt', async () => {
    for (const name of ['dansk.test', 'other.test', 'dansk.test']) {
      expect(await shown('/sitemap.xml', { host: name })).toContain(`//${name}/about</loc>`);
      expect(await shown('/robots.txt', { host: name })).toContain(`//${name}/sitemap.xml`);
    }
  });

  test("nothing protected enters the platform's cache", async () => {
    const token = new SignJWT().setProtectedHeader({ alg: 'HS256' }).setExpirationTime('1h');
    const member = { cookie: `session=${await token.sign(Buffer.from(ACCESS_JWT_SECRET))}` };
    const secrets = /Secret page|File \/-\/media\/secret|Order secret/;
    for (const path of ['/inner-circle', '/-/media/secret/plan.pdf', '/orders/secret']) {
      const { visible, headers } = await host.get(path, member);
      expect(visible).toMatch(secrets);
      expect(headers['cache-control']).toContain('private');
      expect((await host.get(path)).headers.location).toContain('/login?returnTo=');
    }
    expect((await host.getData('/en/inner-circle', member)).body).toMatch(secrets);
    expect((await host.getData('/en/inner-circle')).body).not.toMatch(secrets);
    await shown('/about');
    const cached = await host.cached();
    expect(cached).toContain('About main');
    expect(cached).not.toMatch(secrets);
  });

  test("a refusal of a page's data is the whole answer", async () => {
    for (const path of ['/_site_main/inner-circle', '/_live_/_site_main/inner-circle']) {
      const { status, body } = await host.getData(`/en${path}`);
      expect([path, status, body]).toEqual([path, 404, 'Not found.']);
    }
    const locked = await deploy(platform, {
      ...cms.settings,
      ACCESS_BASIC_AUTH: 'staff:long-password',
    });
    try {
      for (const path of ['/about', '/orders/7', '/_live_/_site_main/about']) {
        const { status, body } = await locked.getData(`/en${path}`);
        expect([path, status >= 400, /pageProps/.test(body)]).toEqual([path, true, false]);
      }
    } finally {
      await locked.stop();
    }
  });

  // No site lists the second name, as none lists a preview deployment's.
  describe.each(['localhost', '127.0.0.1'])('at %s', (name) => {
    const at = () => ({ host: `${name}:${host.port}` });

    test('Experience Editor gets its draft', async () => {
      const payload = editorPayload({ 'headless-main': [editableText('<span>Unsaved</span>')] });
      const { status, body } = await postJson(host, RENDER, payload, at());
      expect([status, body]).toEqual([200, expect.stringContaining('<span>Unsaved</span>')]);
    });

    test('Pages gets its draft', async () => {
      const query = new URLSearchParams({
        secret: EDITING_SECRET,
        sc_site: 'main',
        sc_itemid: guidOf('main', '/offer'),
        sc_lang: 'en',
        route: '/offer',
        mode: 'edit',
      });
      expect(await shown(`${RENDER}?${query}`, at())).toContain('Plain draft');
    });

    test('a preview link shows the draft to its holder alone', async () => {
      const headers = { ...at(), 'x-editing-secret': EDITING_SECRET };
      const made = await postJson(host, '/api/editing/preview', { path: '/offer' }, headers);
      const { host: linkHost, pathname, search } = new URL(JSON.parse(made.body).url);
      expect(linkHost).toBe(at().host);
      const entered = await host.get(pathname + search, at());
      const cookie = entered.headers['set-cookie'][0].split(';')[0];
      expect(await shown('/offer', { ...at(), cookie })).toContain('Plain draft');
      expect(await shown('/offer', at())).toContain('Plain offer');
      expect(await host.cached()).not.toContain('Plain draft');
    });
  });

  test("a body over the platform's limit is a 413", async () => {
    const payload = editorPayload({ 'headless-main': [editableText('x'.repeat(7 * 2 ** 20))] });
    expect((await postJson(host, RENDER, payload)).status).toBe(413);
  });

  test('a browser hydrates, and follows links with no full load and no error', async () => {
    const { channel, launchOptions } = browserConfig.use;
    const browser = await chromium.launch({ channel, ...launchOptions });
    try {
      const tab = await browser.newPage({ baseURL: `http://localhost:${host.port}` });
      const errors = [];
      tab.on('console', (message) => errors.push(`${message.text()} ${message.location().url}`));
      tab.on('pageerror', ({ message }) => errors.push(message));
      await tab
        .context()
        .addCookies([{ name: 'weather', value: 'calm', domain: 'localhost', path: '/' }]);
      await tab.goto('/', { waitUntil: 'networkidle' });
      await tab.getByText('Clicked 0').click();
      await tab.getByText('Clicked 1').waitFor();
      await tab.evaluate(() => (window.isSameDocument = true));

      for (const [link, words, path] of [
        ['/about', 'About main', '/about'],
        ['/offer', 'Calm offer', '/offer'],
        ['/moved', 'About main', '/about'],
        ['/da-DK/about', 'Om main', '/da-DK/about'],
      ]) {
        await tab.getByText(`To ${link}`, { exact: true }).click();
        await tab.getByText(words).waitFor();
        expect(
          await tab.evaluate(() => [location.pathname + location.search, window.isSameDocument]),
        ).toEqual([path, true]);
      }
      await tab.goBack();
      await tab.getByText('About main').waitFor();
      await tab.goto('/stories?category=boats', { waitUntil: 'networkidle' });
      await tab.evaluate(() => (window.isSameDocument = true));
      for (const [link, first] of [
        ['The yard', 'Story 2'],
        ['All news', 'Story 12'],
        ['2', 'Story 2'],
      ]) {
        await tab.getByRole('link', { name: link, exact: true }).click();
        await tab.locator('article').first().getByText(first, { exact: true }).waitFor();
      }
      expect(await tab.evaluate(() => [location.search, window.isSameDocument])).toEqual([
        '?page=2',
        true,
      ]);
      await tab.goto('/about', { waitUntil: 'networkidle' });
      await tab.getByText('To /nowhere').click();
      await tab.getByText('Lost at sea').waitFor();
      expect(errors.filter((text) => !/status of 404.*nowhere/.test(text))).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
