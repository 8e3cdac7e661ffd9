const { withMasthead } = require('masthead/next');

module.exports = withMasthead({
  env: { FROM_CONFIG: 'inlined' },
  headers: async () => [
    { source: '/own/headed', headers: [{ key: 'x-own', value: 'yes' }] },
    {
      source: '/:path*',
      has: [{ type: 'header', key: 'x-wants-own' }],
      headers: [{ key: 'x-own', value: 'asked' }],
    },
  ],
  redirects: async () => [{ source: '/own/moved', destination: '/own/headed', permanent: false }],
});
