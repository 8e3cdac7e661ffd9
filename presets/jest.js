const { existsSync, readFileSync } = require('node:fs');
const { relative } = require('node:path');
const { createPathsMatcher, getTsconfig } = require('get-tsconfig');

/** Jest does not read `paths` in tsconfig.json. As in TypeScript, the longest pattern is tried first. */
function aliases(tsconfig) {
  const targetsOf = createPathsMatcher(tsconfig);
  const entries = Object.keys(tsconfig.config.compilerOptions?.paths ?? {})
    .sort((a, b) => b.length - a.length)
    .map((pattern) => [
      `^${pattern.replace(/[.+?$^]/g, '\\$&').replace('*', '(.*)')}$`,
      targetsOf(pattern).map((path) => `<rootDir>/${relative('.', path).replace('*', () => '$1')}`),
    ]);
  return Object.fromEntries(entries);
}

/** The engine's own packages that come only as ES modules. */
const ES_MODULES = [
  '@formatjs',
  'intl-messageformat',
  'jose',
  'p-limit',
  'p-map',
  'p-retry',
  'is-network-error',
  'yocto-queue',
  'until-async',
  'rettime',
  '@open-draft',
];

/** In jsdom, Jest takes a package's `browser` export, even where there is a CommonJS one. */
function loadsAsModule({ type, exports, main }) {
  const entries = JSON.stringify([exports, main]);
  const isForBrowsers = /"browser":"[^"]*(\besm?\b|\.mjs)/.test(entries);
  return isForBrowsers || (type === 'module' && !/"require"|\.cjs"/.test(entries));
}

/** The site's packages that load as ES modules, which Jest must compile. Those that they need are found too. */
function esModulesOfSite() {
  const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});
  const found = new Set();
  function visit({ dependencies = {} }) {
    for (const name of Object.keys(dependencies).filter((each) => !found.has(each))) {
      const manifest = read(`node_modules/${name}/package.json`);
      if (!loadsAsModule(manifest)) continue;
      found.add(name);
      visit(manifest);
    }
  }
  visit(read('package.json'));
  return [...found];
}

/** @type {import('./jest').jestProjects} */
function jestProjects() {
  const tsconfig = getTsconfig();
  const { baseUrl } = tsconfig.config.compilerOptions ?? {};
  const transformed = [...ES_MODULES, ...esModulesOfSite()].join('|');
  const shared = {
    transform: {
      '\\.(m?js|tsx?)$': [
        require.resolve('../src/lib/next/internals/jest-transformer'),
        { esm: false },
      ],
    },
    transformIgnorePatterns: [`/node_modules/(?!(.*/node_modules/)?(${transformed})/)`],
    moduleNameMapper: {
      '\\.(s?css|sass|svg|png|jpe?g|webp|avif|gif|woff2?)$|^[^.].*/css(/[\\w-]+)?$':
        require.resolve('./asset-stand-in'),
      ...aliases(tsconfig),
    },
    modulePaths: baseUrl ? [`<rootDir>/${baseUrl}`] : [],
    modulePathIgnorePatterns: ['<rootDir>/(.cache|.masthead|.next|dist|engine)/'],
  };
  return [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/{src,scripts,cli,local-cms}/**/*.test.ts'],
    },
    {
      ...shared,
      displayName: 'components',
      testMatch: ['<rootDir>/src/**/*.test.tsx'],
      testEnvironment: 'jsdom',
      setupFilesAfterEnv: [require.resolve('./jsdom-setup')],
    },
  ];
}

module.exports = { jestProjects };
