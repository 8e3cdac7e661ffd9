import { defineConfig } from 'masthead';
import shipped from './masthead.config.shipped';

export default defineConfig({
  ...shipped,
  audiences: [
    {
      name: 'windy',
      match: { query: { weather: 'windy' } },
      variants: ['windy'],
      paths: ['/chosen'],
    },
    { name: 'calm', match: { cookie: { weather: 'calm' } }, variants: ['calm'] },
    ...shipped.audiences,
  ],
  flags: [{ name: 'kites', paths: ['/chosen'], audiences: ['windy'] }, ...shipped.flags],
  queryParams: shipped.queryParams.map(({ params }) => ({ paths: ['/news', '/stories'], params })),
  renderOnRequest: ['/live/*', { path: '/half-live', sites: ['other'] }],
  trackedPaths: process.env.XP_TRACKING ? ['/tracked/*'] : [],
  wildcards: [...shipped.wildcards, '/boats', '/tracked/boats', '/log/*/*', '/log/*/summary'],
  sitemaps: [
    ...shipped.sitemaps,
    { url: '/jobs/sitemap.xml', sites: ['lists', 'relays'] },
    {
      name: 'boats',
      sites: ['lists', 'relays'],
      paths: async ({ locale }) =>
        locale === 'en' ? (await fetch(`${process.env.SHOP_URL}/paths`)).json() : [],
    },
  ],
  upstreams: {
    ...shipped.upstreams,
    shop: {
      url: '${SHOP_URL}/v1',
      headers: { 'X-Key': '${UPSTREAM_TOKEN}' },
      methods: ['GET', 'POST'],
      paths: ['/items/*'],
      timeoutMs: 500,
      maxBytes: 2000,
      cache: { seconds: 60 },
    },
    scarce: { url: '${SHOP_URL}', paths: ['/*'], rateLimit: { requests: 2, seconds: 60 } },
  },
  protectedPaths: process.env.PLUGIN_ACCESS
    ? [
        { path: '/members', login: '/login' },
        { path: '/orders/secret', login: '/login' },
        { path: '/inner-circle', login: '/login' },
        { path: '/-/media/secret', login: '/login' },
        { path: '/store/staff', login: '/store/login' },
        { path: '/-/media/price-lists', login: '/login', sites: ['store'] },
        { path: '/', login: '/login', sites: ['outlet'] },
      ]
    : [],
});
