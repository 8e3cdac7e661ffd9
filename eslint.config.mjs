import { posix } from 'node:path';
import { defineConfig, globalIgnores } from 'eslint/config';
import forSites from 'masthead/eslint';

/** Each folder may import only those before it. docs/contributing/architecture.md says what they hold. */
const LAYERS = [
  ...['core', 'platforms', 'urls', 'config', 'sitecore', 'http'],
  ...['cache', 'cache/storage', 'cms'],
  ...[
    'sites',
    'headers',
    'media',
    'access',
    'redirects',
    'personalize',
    'personalize/providers',
    'events',
    'seo',
    'editing',
    'publish',
    'upstreams',
    'insight',
  ].map((name) => `features/${name}`),
  ...[
    'project',
    'page-props',
    'middleware',
    'middleware/plugins',
    'host',
    'react',
    'react/phrases',
    'react/editor',
    'react/starter',
  ],
  ...[
    'next/internals',
    'next/routes',
    'next/pages',
    'services/shared',
    'services',
    'next',
    'server',
    'testing',
    'entries',
  ],
]
  .map((folder) => `src/lib/${folder}`)
  .concat('local-cms', 'cli', 'scripts');

/** The nearest listed folder. Anything above the engine's folders is -1. */
const layerOf = (path) =>
  LAYERS.includes(path) || path === '.' ? LAYERS.indexOf(path) : layerOf(posix.dirname(path));

const serviceOf = (path) => /^src\/lib\/services\/(?!shared\/)([\w-]+)\//.exec(`${path}/`)?.[1];

function faultOf(file, source) {
  if (/^next\/dist\//.test(source)) {
    return (
      !file.startsWith('src/lib/next/internals/') &&
      "Next's internals belong in src/lib/next/internals."
    );
  }
  const target = source.startsWith('.') ? posix.join(posix.dirname(file), source) : undefined;
  const isSite = target
    ? !/^(src\/lib|local-cms|cli|scripts|presets)\/|^package\.json$/.test(target) ||
      /^src\/lib\/middleware\/plugins(\/index)?$/.test(target)
    : /^(@\/|masthead(\/|$))/.test(source);
  if (isSite) return 'The engine never imports the site. Take it as an argument.';
  if (!target || /^(presets\/|package\.json$)/.test(target)) return false;
  const [from, to] = [layerOf(file), layerOf(target)];
  if (serviceOf(file) && ![undefined, serviceOf(file)].includes(serviceOf(target)))
    return 'A service imports no other. What two need belongs in services/shared.';
  if (from < 0) return 'This folder is not among the layers in eslint.config.mjs.';
  return (to < 0 || to > from) && `${LAYERS[from]} may not import from a later layer.`;
}

// ESLint's own rule sees only the text of an import, which says little of where a relative one leads.
const layers = {
  create(context) {
    const file = posix.relative(
      context.cwd.replaceAll('\\', '/'),
      context.filename.replaceAll('\\', '/'),
    );
    function check({ source }) {
      const message = typeof source?.value === 'string' && faultOf(file, source.value);
      if (message) context.report({ node: source, message });
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration':
        check,
    };
  },
};

export default defineConfig(
  globalIgnores(['engine', 'template']),
  forSites,
  {
    files: ['{src/lib,local-cms,cli,scripts}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.{ts,tsx}', 'src/lib/middleware/plugins/index.ts', 'src/lib/globals.d.ts'],
    plugins: { masthead: { rules: { layers } } },
    rules: {
      'masthead/layers': 'error',
      '@next/next/no-document-import-in-page': 'off',
      'no-restricted-imports': [
        'error',
        {
          name: 'axios',
          importNames: ['default'],
          message: 'Use `outgoing`, which obeys HTTPS_PROXY.',
        },
      ],
    },
  },
  {
    files: ['src/lib/react/**', 'src/lib/services/**/{*.tsx,use-*.ts}'],
    ignores: ['**/*.test.tsx'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: ['**/cache/*', '**/cms/*', '**/project/*', '**/host/*', '**/config/settings'],
              allowTypeImports: true,
              message: 'This file is sent to the browser.',
            },
          ],
        },
      ],
    },
  },
);
