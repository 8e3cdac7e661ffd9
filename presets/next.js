const { existsSync } = require('node:fs');
const { relative, sep } = require('node:path');
const {
  PHASE_DEVELOPMENT_SERVER,
  PHASE_PRODUCTION_BUILD,
  PHASE_PRODUCTION_SERVER,
} = require('next/constants');
const { readBuildConfig } = require('../src/lib/next/internals/built-config');
const { builtRules } = require('./built-rules');
const { engineFile, isCheckout, requireEngine } = require('./engine');
const { isOpenNextBuild, platformConfig } = require('./platforms');
const { splitRewrites } = require('./rewrites');
const { splitRules } = require('./split-components');

// The SDK's subpaths are CommonJS, which would bring its HTTP clients and logger into the browser.
const SDK_AS_MODULES = Object.fromEntries(
  ['editing', 'layout', 'media', 'utils'].map((part) => [
    `@sitecore-jss/sitecore-jss/${part}`,
    { browser: `@sitecore-jss/sitecore-jss/dist/esm/${part}/index.js` },
  ]),
);

/**
 * A function starts much sooner from a bundle than from a package's many files. Next bundles what
 * a package imports, so a site needs only the names that its own code imports too.
 */
const BUNDLED = [
  ...['@reduxjs/toolkit', 'next-redux-wrapper', 'react-redux', 'zod', 'pino'],
  ...(isCheckout ? Object.keys(require('../package.json').dependencies) : []),
].filter((name) => name !== 'sharp');

/** The engine cannot work with other values of these. */
const RESERVED = {
  i18n: 'set LOCALES and DEFAULT_LANGUAGE instead',
  cacheHandler: 'Masthead caches pages itself; set REDIS_URL to share them',
  distDir: 'the build must stay in .next',
  skipProxyUrlNormalize: 'the plugin chain needs the URL as it was sent',
  skipTrailingSlashRedirect: 'the plugin chain adds or drops a trailing slash',
};

/** The `skip…` options must stay on, and the others unset. */
const isOverridden = (name, value) => (name.startsWith('skip') ? value === false : Boolean(value));

/** A started build keeps the locales and routes that it was built with. */
function buildFacts(phase, fromConfig) {
  if (phase === PHASE_PRODUCTION_SERVER) return readBuildConfig().env.MASTHEAD_BUILD;
  const { gatherBuildFacts } = requireEngine('src/lib/config/build-facts');
  return JSON.stringify(gatherBuildFacts(process.cwd(), process.env, fromConfig));
}

/** Editors show a page on Sitecore's origin or through a tunnel, to which `next dev` would refuse its scripts. */
function editorHostNames({ JSS_ALLOWED_ORIGINS, SITECORE_API_HOST, PUBLIC_URL }) {
  const cloud = ['pages', 'app', 'xmapps', 'designlibrary'].map(
    (name) => `${name}.sitecorecloud.io`,
  );
  const origins = [JSS_ALLOWED_ORIGINS, SITECORE_API_HOST, PUBLIC_URL, ...cloud]
    .join()
    .toLowerCase();
  const names = origins.split(/[,;\s]+/).map((origin) => origin.replace(/^\w+:\/\/|[:/].*/g, ''));
  // Next's `*` is one label of a name, where ours is any number of them.
  return names.filter(Boolean).map((name) => name.replace(/^\*\./, '**.'));
}

const fromSite = (file) => `./${relative('.', file).replaceAll(sep, '/')}`;

async function engineConfig(
  phase,
  { basePath = '', trailingSlash = false, assetPrefix },
  rewrites,
) {
  const facts = buildFacts(phase, { assetPrefix, rewrites });
  const { locales, defaultLanguage, alwaysPrefix, prefixes, prerenders, redirectsFile } =
    JSON.parse(facts);
  // See `NO_PREFIX` in url-style.ts.
  const [standsFor, standIn] = isOpenNextBuild() ? [defaultLanguage, 'und'] : [];
  const style = JSON.stringify({ basePath, trailingSlash, alwaysPrefix, prefixes, standsFor });
  const prefixOf = (language) => prefixes?.[language] ?? language;
  return {
    env: { MASTHEAD_BUILD: facts, MASTHEAD_URL_STYLE: style },
    i18n: {
      locales: locales.map(prefixOf).concat(standIn ?? []),
      defaultLocale: standIn ?? prefixOf(defaultLanguage),
      localeDetection: false,
    },
    // `next dev` prints each URL, and these hold secrets.
    logging: { incomingRequests: { ignore: [/\/api\/editing\/|\/feaas-render/] } },
    ...(phase === PHASE_DEVELOPMENT_SERVER && { allowedDevOrigins: editorHostNames(process.env) }),
    cacheHandler: require.resolve('../src/lib/next/internals/cache-handler'),
    // Left unbundled on the server, the SDK's `NextImage` would not use the loader below.
    // FEaaS's packages would be loaded twice, each copy with its own list of components.
    transpilePackages: [
      'masthead',
      '@sitecore-jss/sitecore-jss-nextjs',
      '@sitecore-feaas/clientside',
      '@sitecore/byoc',
      ...BUNDLED,
    ],
    ...(existsSync('tsconfig.build.json') && {
      typescript: { tsconfigPath: 'tsconfig.build.json' },
    }),
    reactStrictMode: true,
    poweredByHeader: false,
    // With these on, `next dev` writes notes into the project.
    agentRules: false,
    experimental: {
      agentUpgrade: false,
      // Next's optimizer takes no turns, so it passes a larger image on as it is.
      imgOptMaxInputPixels: 12e6,
      // It tells App Router paths from ours, and there are none.
      clientRouterFilter: false,
      // Every page needs nearly the same code, and a few large files compress best.
      turbopackChunking: { firstPageLoadPriority: 1, minChunkSize: 300_000 },
      turbopackMinifyBeforeChunking: false,
      // Each build worker has a limiter of its own, so only one may call the CMS.
      ...(prerenders && { cpus: 1 }),
    },
    images: {
      formats: ['image/avif', 'image/webp'],
      deviceSizes: [480, 640, 828, 1200, 1600, 2400],
      imageSizes: [64, 128, 256, 384],
      qualities: [75],
      // For a platform's optimizer. It is also the least that a browser is told to keep an image for.
      minimumCacheTTL: 60,
      // The host resizes images itself, and keeps them in CACHE_DIR. Next gets only `remotePatterns`.
      maximumDiskCacheSize: 0,
      // Sitecore's URLs have a query. Other hosts are reached through /api/image, which checks them.
      localPatterns: [{ pathname: '/**' }],
      // An `.ashx` URL can be an SVG. It is passed on as it is, in Next's sandbox.
      dangerouslyAllowSVG: true,
      loaderFile: fromSite(engineFile('src/lib/features/media/image-loader', 'esm')),
    },
    // The chain needs the URL as it was sent: `/about` and `/en/about` can be different pages.
    skipProxyUrlNormalize: true,
    // Next's own redirect would turn `/en/about/` into `/about`. The chain drops the slash instead.
    skipTrailingSlashRedirect: true,
    turbopack: {
      ...(phase === PHASE_PRODUCTION_BUILD && {
        rules: { ...splitRules, ...(redirectsFile && (await builtRules(redirectsFile, locales))) },
      }),
      resolveAlias: {
        ...SDK_AS_MODULES,
        'thread-stream': fromSite(require.resolve('./no-log-threads')),
        'next/dist/compiled/path-to-regexp': {
          browser: fromSite(require.resolve('../src/lib/next/internals/path-to-regexp')),
        },
      },
    },
  };
}

const isPlainObject = (value) => Object.prototype.toString.call(value) === '[object Object]';

/** Objects merge, and lists are joined, since the engine needs its own entries. Any other value of the site's wins. */
function merge(ours, theirs, key) {
  if (Array.isArray(ours) && Array.isArray(theirs) && key !== 'formats')
    return [...new Set([...ours, ...theirs])];
  if (!isPlainObject(ours) || !isPlainObject(theirs)) return theirs === undefined ? ours : theirs;
  const merged = Object.keys(theirs).map((name) => [name, merge(ours[name], theirs[name], name)]);
  return { ...ours, ...Object.fromEntries(merged) };
}

/** @type {import('./next').withMasthead} */
function withMasthead(own = {}) {
  return async (phase, context) => {
    const theirs = await (typeof own === 'function' ? own(phase, context) : own);
    // A command asks only how the site spells its URLs.
    if (phase === 'masthead-command') return theirs;
    const faults = Object.entries(RESERVED).filter(([name]) => isOverridden(name, theirs[name]));
    if (faults.length) {
      const lines = faults.map(([name, reason]) => `${name}: ${reason}`);
      throw new Error(['Remove these from next.config.js:', ...lines].join('\n  - '));
    }
    const { forChain, forNext } = theirs.rewrites ? await splitRewrites(theirs) : {};
    const ours = merge(await engineConfig(phase, theirs, forChain), platformConfig(process.env));
    const config = merge(ours, theirs);
    const { deviceSizes, imageSizes, qualities, formats } = config.images;
    const images = { widths: [...imageSizes, ...deviceSizes], qualities, formats };
    return {
      ...config,
      ...(forNext && { rewrites: () => forNext }),
      env: { ...config.env, MASTHEAD_IMAGES: JSON.stringify(images) },
      // The chain adds the slash. Next would add it to the chain's rewrites too.
      trailingSlash: false,
      // Our own server compresses each answer once, where Next would for each request.
      ...(globalThis.mastheadRuntime?.lifecycle.hasOwnServer && { compress: false }),
      ...(process.env.MASTHEAD_STANDALONE && { output: 'standalone' }),
    };
  };
}

module.exports = { withMasthead };
