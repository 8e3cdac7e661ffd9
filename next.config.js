const { PHASE_PRODUCTION_SERVER } = require('next/constants');

/** A started build keeps the locales and routes that it was built with. */
function buildFacts(phase) {
  if (phase === PHASE_PRODUCTION_SERVER) {
    return require('./.next/required-server-files.json').config.env.MASTHEAD_BUILD;
  }
  const { require: requireTypeScript } = require('tsx/cjs/api');
  const { gatherBuildFacts } = requireTypeScript('./scripts/gather-build-facts.ts', __filename);
  return JSON.stringify(gatherBuildFacts(__dirname, process.env));
}

/** @type {(phase: string) => import('next').NextConfig} */
module.exports = (phase) => {
  const facts = buildFacts(phase);
  const { locales, defaultLanguage, prerenders } = JSON.parse(facts);
  return {
    env: { MASTHEAD_BUILD: facts },
    i18n: { locales, defaultLocale: defaultLanguage, localeDetection: false },
    // `next dev` prints each URL, and these hold secrets.
    logging: { incomingRequests: { ignore: [/\/api\/editing\//] } },
    cacheHandler: require.resolve('./cache-handler.js'),
    // Left unbundled on the server, its `NextImage` would not use the loader below.
    transpilePackages: ['@sitecore-jss/sitecore-jss-nextjs'],
    reactStrictMode: true,
    poweredByHeader: false,
    // With these on, `next dev` writes notes into the project.
    agentRules: false,
    experimental: {
      agentUpgrade: false,
      // A shared runtime is started by an inline script, which the Content-Security-Policy refuses.
      turbopackSharedRuntime: false,
      // Each build worker has a limiter of its own, so only one may call the CMS.
      ...(prerenders && { cpus: 1 }),
    },
    images: {
      formats: ['image/avif', 'image/webp'],
      deviceSizes: [480, 640, 828, 1200, 1600, 2400],
      imageSizes: [64, 128, 256, 384],
      // Sitecore's URLs have a query. Other hosts are reached through /api/image, which checks them.
      localPatterns: [{ pathname: '/**' }],
      loaderFile: './src/lib/media/image-loader.ts',
    },
    // The chain needs the URL as it was sent: `/about` and `/en/about` can be different pages.
    skipProxyUrlNormalize: true,
    // Next's own redirect would turn `/en/about/` into `/about`. The chain drops the slash instead.
    skipTrailingSlashRedirect: true,
    rewrites: async () =>
      ['/healthz', '/readyz'].map((source) => ({ source, destination: `/api${source}` })),
  };
};
