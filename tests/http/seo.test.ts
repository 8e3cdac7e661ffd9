import { gzipSync } from 'node:zlib';
import { page, startCms } from '@tests/support/cms';
import { eventually, startHost } from '@tests/support/host';
import { WEBHOOK, webhook } from '@tests/support/publish';
import { startSource } from '@tests/support/source-server';

const DANISH = { host: 'www.dansk.test' };
const STOCK_FIELDS = {
  Summary: { value: 'Not this' },
  ...Object.fromEntries(
    [
      'MetadataTitle',
      'MetadataDescription',
      'MetadataKeywords',
      'MetadataAuthor',
      'OgTitle',
      'OgDescription',
    ].map((name) => [`base${name}`, { value: name }]),
  ),
  baseOgType: { value: 'article' },
  baseOgImage: { value: { src: '/-/media/b.jpg', width: '600' } },
};
const picture = (name, FieldNames = 'Default') => ({
  component: 'Image',
  params: { FieldNames },
  fields: { Image: { src: `/-/media/${name}.jpg?h=1&w=2`, alt: name, width: 600 } },
});
const OPEN = '<url><loc>https://club.test/boats</loc></url>';
const WITH_MEMBERS = `<urlset><url><loc>https://club.test/members/merger</loc></url>${OPEN}</urlset>`;

function serve({ url }, response) {
  if (url.includes('sitemap-text')) return response.end('https://club.test/members');
  if (!url.includes('/club/')) return response.end(`<urlset>${url}</urlset>`);
  response.setHeader('content-encoding', 'gzip').end(gzipSync(WITH_MEMBERS));
}

let cms, host, files;
beforeAll(async () => {
  files = await startSource(serve);
  cms = await startCms({
    'main/site.yaml': {
      hostName: '*',
      language: 'en',
      sitemaps: [`${files.origin}/m/sitemap-1.xml`, `${files.origin}/m/a1b2.xml`],
    },
    'main/en/index.yaml': page('Home'),
    'main/en/banner.yaml': page([picture('a', 'Banner'), picture('a', 'Banner'), picture('b')]),
    'club/site.yaml': {
      hostName: 'club.dev.localhost|club.test',
      targetHostName: 'www.club.test',
      language: 'en',
      sitemaps: ['sitemap.xml', 'sitemap-text.xml'].map((name) => `${files.origin}/club/${name}`),
      llmsTxt: '# Club\n- [Merger](/members/merger)\n',
    },
    'club/en/index.yaml': page('Club'),
    'danish/da-DK/tak.yaml': page('Tak', { fields: { NoIndex: true } }),
    'danish/site.yaml': {
      hostName: '*.dansk.test|dansk.test',
      language: 'da-DK',
      robots: 'User-agent: *\nDisallow: /privat',
      llmsTxt: '# Bøger',
    },
    'danish/da-DK/index.yaml': page('Forside'),
    'danish/da-DK/_404.yaml': page('Ikke fundet'),
    'danish/da-DK/_500.yaml': page('Noget gik galt'),
    'danish/en/_404.yaml': page('Not found here'),
    'danish/da-DK/bøger.yaml': page('Bøger', { title: 'Alle </script> bøger' }),
    'danish/da-DK/bøger/q&a.yaml': page('Svar', {
      title: 'Svar',
      fields: {
        metaDescription: '<p>Korte&nbsp;</p><p>&quot;svar"</p>',
        Image: { src: '/-/media/a.jpg?h=1', alt: 'En bog' },
      },
    }),
    'danish/fr-CA/article.json': JSON.stringify({
      sitecore: {
        context: {
          pageState: 'normal',
          schemas: [{ '@type': 'Article', name: '</script>' }, null, '{"@type":"Book"}'],
        },
        route: { name: 'article', published: '2020-01-02', fields: STOCK_FIELDS },
      },
    }),
    'danish/en/answers.yaml': page('Answers', { translationOf: '/bøger/q&a' }),
    'danish/en/boats/,-w-,.yaml': page('Any boat'),
  });
  host = await startHost({ ...cms.settings, ...WEBHOOK, CANONICAL_ORIGIN: 'https://main.example' });
});
afterAll(() => Promise.all([host.stop(), cms.close(), files.close()]));

const all = (body, pattern) => [...body.matchAll(pattern)].map((match) => match.slice(1).join(' '));

test('a page names its canonical URL, translations, description, image and trail', async () => {
  const { body } = await host.get('/B%C3%98GER/q&a?utm_source=mail', DANISH);
  const own = 'https://dansk.test/b%C3%B8ger/q&amp;a';
  expect(all(body, /<link rel="canonical" href="(.*?)"/g)).toEqual([own]);
  expect(all(body, /hrefLang="(.*?)" href="(.*?)"/g)).toEqual([
    `da-DK ${own}`,
    'en https://dansk.test/en/answers',
    `x-default ${own}`,
  ]);
  expect(
    all(body, /<meta (?:name|property)="((?:og:)?(?:description|image|locale))" content="(.*?)"/g),
  ).toEqual([
    'description Korte &quot;svar&quot;',
    'og:description Korte &quot;svar&quot;',
    'og:locale da_DK',
    'og:image https://dansk.test/-/media/a.jpg?h=1',
  ]);
  const { itemListElement } = JSON.parse(all(body, /ld\+json"[^>]*>(.*?)<\/script>/g)[0]);
  expect(itemListElement.map(({ position, name, item }) => [position, name, item])).toEqual([
    [1, 'Home', 'https://dansk.test/'],
    [2, 'Alle </script> bøger', 'https://dansk.test/b%C3%B8ger'],
    [3, 'Svar', 'https://dansk.test/b%C3%B8ger/q&a'],
  ]);
});

test("Sitecore's stock metadata fields and JSON-LD reach the head", async () => {
  const { body } = await host.get('/fr-CA/article', DANISH);
  expect(
    all(body, /<meta (?:name|property)="(?!viewport|og:url|og:locale)(.*?)" content="(.*?)"/g),
  ).toEqual([
    'title MetadataTitle',
    'description MetadataDescription',
    'keywords MetadataKeywords',
    'author MetadataAuthor',
    'og:type article',
    'og:title OgTitle',
    'og:description OgDescription',
    'og:image https://dansk.test/-/media/b.jpg',
    'og:image:width 600',
    'article:published_time 2020-01-02',
  ]);
  expect(all(body, /ld\+json"[^>]*>(.*?)<\/script>/g).map((json) => JSON.parse(json))).toEqual([
    [{ '@type': 'Article', name: '</script>' }, { '@type': 'Book' }],
  ]);
});

test("a site with no host name of its own takes CANONICAL_ORIGIN, and never the request's", async () => {
  const { body } = await host.get('/', { host: 'anything.test' });
  expect(all(body, /rel="(?:canonical|alternate)".*?href="(.*?)"/g)).toEqual([
    'https://main.example/',
  ]);
});

test("the canonical URL has the site's target host name", async () => {
  const { body } = await host.get('/', { host: 'club.test' });
  expect(all(body, /rel="canonical" href="(.*?)"/g)).toEqual(['https://www.club.test/']);
});

test("a page's NoIndex field reaches its head", async () => {
  const robotsAt = async (path) =>
    all((await host.get(path, DANISH)).body, /name="robots" content="(.*?)"/g);
  expect([await robotsAt('/tak'), await robotsAt('/')]).toEqual([['noindex, nofollow'], []]);
});

test("the CMS's own sitemap and llms.txt name no protected page", async () => {
  const guarded = await startHost({
    ...cms.settings,
    SITECORE_API_HOST: files.origin,
    PLUGIN_ACCESS: 'on',
    ACCESS_JWT_SECRET: 'a-secret-of-thirty-two-characters',
  });
  const [own, inLibrary, llms, unread] = await Promise.all(
    ['/sitemap.xml', '/-/media/club/Sitemap.xml', '/llms.txt', '/sitemap-text.xml'].map((path) =>
      guarded.get(path, { host: 'club.test', range: 'bytes=0-60' }),
    ),
  );
  await guarded.stop();
  expect([own.body, inLibrary.body]).toEqual(Array(2).fill(`<urlset>${OPEN}</urlset>`));
  expect([llms.body, unread.status]).toEqual(['# Club\n', 502]);
});

test("robots.txt is the site's own, or allows all, and names the sitemap", async () => {
  expect((await host.get('/robots.txt?site=main', DANISH)).body).toBe(
    'User-agent: *\nDisallow: /privat\n\nSitemap: https://dansk.test/sitemap.xml\n',
  );
  expect((await host.get('/robots.txt')).body).toMatch(/^User-agent: \*\nAllow: \/\n/);
});

test('a sitemap is built from the routes, less wildcards, error pages and NoIndex, and follows a publish', async () => {
  const listed = async () =>
    all((await host.get('/sitemap.xml', DANISH)).body, /<loc>https:\/\/dansk.test(.*?)<\/loc>/g);
  expect(await listed()).toEqual([
    '/',
    '/b%C3%B8ger',
    '/b%C3%B8ger/q&amp;a',
    '/en/answers',
    '/fr-CA/article',
  ]);
  await cms.change({ 'danish/da-DK/ny.yaml': page('Ny') });
  await webhook(host, { EventName: 'publish:end' });
  expect(await listed()).toContain('/ny');
  expect((await host.get('/sitemap-2.xml', DANISH)).status).toBe(404);
});

test('a crawler that has the sitemap gets a 304, until a publish changes it', async () => {
  const { etag } = (await host.get('/sitemap.xml', DANISH)).headers;
  const again = () => host.get('/sitemap.xml', { ...DANISH, 'if-none-match': etag });
  expect(await again()).toMatchObject({ status: 304, body: '' });
  await cms.change({ 'danish/da-DK/nyere.yaml': page('Nyere') });
  await webhook(host, { EventName: 'publish:end' });
  expect((await again()).body).toContain('/nyere<');
});

test('a priority image is preloaded once, in the head, as the page shows it', async () => {
  const { body } = await host.get('/banner');
  const [head] = body.split('</head>');
  const shown = all(body, /<img [^>]*?sizes="(.*?)" srcSet="(.*?)"/g);
  expect(shown).toHaveLength(3);
  expect(body.match(/as="image"/g)).toHaveLength(1);
  const [[, srcSet, sizes]] = head.matchAll(/as="image" imageSrcSet="(.*?)" imageSizes="(.*?)"/g);
  expect(`${sizes} ${srcSet}`).toBe(shown[0]);
});

test('llms.txt is served where the site has one', async () => {
  expect(await host.get('/llms.txt', DANISH)).toMatchObject({
    body: '# Bøger',
    headers: { 'content-type': 'text/markdown; charset=utf-8' },
  });
  expect((await host.get('/llms.txt')).status).toBe(404);
});

test.each(['/sitemap.xml', '/sitemap-index.xml'])(
  "the CMS's own sitemap files are relayed, under %s",
  async (index) => {
    expect(all((await host.get(index)).body, /<sitemap><loc>(.*?)</g)).toEqual([
      'https://main.example/sitemap-1.xml',
      'https://main.example/sitemap-2.xml',
    ]);
    expect(await host.get('/sitemap-2.xml')).toMatchObject({
      body: '<urlset>/m/a1b2.xml</urlset>',
      headers: { 'content-type': 'application/xml; charset=utf-8' },
    });
  },
);

test.each([
  ['/nowhere', DANISH, 'Ikke fundet'],
  ['/en/nowhere', DANISH, 'Not found here'],
  ['/fr-CA/nowhere', DANISH, 'Ikke fundet'],
  ['/nowhere', {}, 'Page not found'],
  ['/_next/static/nowhere.js', DANISH, 'Page not found'],
  ['/api/editing/nowhere', DANISH, 'There is no such route'],
])('%s with %j is a 404 that says %s', async (path, headers, words) => {
  const { status, visible } = await host.get(path, headers);
  expect([status, visible.includes(words), visible.includes('canonical')]).toEqual([
    404,
    true,
    false,
  ]);
});

test("in an outage, an unseen page gets the site's 500 page, or the built-in one", async () => {
  await host.get('/', DANISH);
  cms.fault = 500;
  const [own, builtIn] = [await host.get('/unseen', DANISH), await host.get('/unseen')];
  cms.fault = undefined;
  expect(own).toMatchObject({ status: 500, headers: { 'cache-control': 'private, no-store' } });
  expect(own.visible).toContain('Noget gik galt');
  expect([builtIn.status, builtIn.visible.includes('Something went wrong')]).toEqual([500, true]);
});

test('NOINDEX marks every answer', async () => {
  const hidden = await startHost({ ...cms.settings, NOINDEX: 'on' });
  const [home, robots, file] = await Promise.all(
    ['/', '/robots.txt', '/favicon.svg'].map((path) => hidden.get(path)),
  );
  await hidden.stop();
  expect(home.body).toContain('<meta name="robots" content="noindex, nofollow"');
  expect(robots.body).toBe('User-agent: *\nDisallow: /\n');
  expect(file.headers['x-robots-tag']).toBe('noindex, nofollow');
});

test.each([
  ['refuses the query', () => ({ errors: [{ message: 'Query is too complex to execute.' }] })],
  [
    'fails on the ancestors alone',
    ({ data }) => ({
      data: { layout: { item: { ...data.layout.item, ancestors: [null] } } },
      errors: [{ message: 'No URL', path: ['layout', 'item', 'ancestors', 0, 'url'] }],
    }),
  ],
])('a page is served by a CMS that %s', async (_, change) => {
  cms.intercept = ({ operationName }, answer) =>
    operationName === 'Layout' ? change(answer) : answer;
  const other = await startHost(cms.settings);
  const { status } = await eventually(() => other.get('/en/answers', DANISH));
  cms.intercept = undefined;
  await other.stop();
  expect(status).toBe(200);
});
