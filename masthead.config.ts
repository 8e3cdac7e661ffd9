import { defineConfig } from 'masthead';
import { GEAR } from './src/components/shop/Product.loader';

// docs/personalization.md explains each part. These entries drive the demo's home and /try pages.
export default defineConfig({
  audiences: [
    {
      name: 'spring-campaign',
      match: { utm: { campaign: 'spring' } },
      variants: ['spring'],
      paths: ['/try'],
    },
    { name: 'club-member', match: { cookie: { member: true } }, variants: ['member'] },
    {
      name: 'canada',
      // The query stands in for a CDN's header, so that the demo can be tried from anywhere.
      match: [{ country: 'CA' }, { query: { country: 'CA' } }],
      variants: ['canada'],
      paths: ['/try'],
    },
    { name: 'testers', match: { query: { tester: true } } },
  ],
  experiments: [
    {
      name: 'booking-words',
      paths: ['/try'],
      arms: [{ name: 'plain' }, { name: 'bold', variants: ['booking_bold'] }],
    },
  ],
  flags: [{ name: 'tide-table', paths: ['/try'], audiences: ['testers'] }],
  protectedPaths: [],

  // docs/listings.md, docs/pages.md and docs/components.md explain these.
  queryParams: [
    {
      paths: ['/news'],
      sites: ['skarv'],
      params: { category: ['boats', 'trips', 'yard'], page: { min: 2, max: 50 } },
    },
  ],
  renderOnRequest: [],
  wildcards: ['/gear/*/reviews', '/grej/*/reviews'].map((path) => ({ path, sites: ['shop'] })),
  sitemaps: [
    {
      name: 'gear',
      sites: ['shop'],
      paths: ({ locale }) => (locale === 'en' ? GEAR.map(({ id }) => `/gear/${id}`) : []),
    },
  ],
  upstreams: {
    staff: {
      url: '${STAFF_API_URL}',
      headers: { authorization: 'Bearer ${STAFF_API_KEY}' },
      paths: ['/people'],
      cache: { seconds: 30, staleSeconds: 300 },
    },
  },
});
