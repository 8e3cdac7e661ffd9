const { readFileSync } = require('node:fs');
const { relative, sep } = require('node:path');
const { engineFile, requireEngine } = require('./engine');

/** A Turbopack loader for a file that has a component map. */
async function loader(code) {
  const { splitComponents, variantsIn } = requireEngine('cli/code/split-components');
  const resolve = this.getResolve({ extensions: ['.tsx', '.ts', '.jsx', '.js'] });
  const variantsAt = async (path) => {
    // The bundler has a better message for a file that is missing.
    const file = await resolve(this.context, path).catch(() => undefined);
    if (!file) return [];
    return variantsIn(file, readFileSync(file, 'utf8'));
  };
  const helper = engineFile('src/lib/react/code/split-module', 'esm').replace(/\.ts$/, '');
  return splitComponents(this.resourcePath, code, {
    ...this.getOptions(),
    helper: `./${relative(this.context, helper).replaceAll(sep, '/')}`,
    variantsAt,
  });
}

const ruleFor = (isServer) => ({
  condition: {
    all: [
      { not: 'foreign' },
      isServer ? { not: 'browser' } : 'browser',
      { content: /import \* as [\s\S]*: ComponentMap =/ },
    ],
  },
  // Turbopack keeps a result for as long as the options stay the same, whatever the components export.
  loaders: [{ loader: __filename, options: { isServer, at: Date.now() } }],
});

/** Turbopack's `rules`, by which a page loads the code of only its own components. */
const splitRules = { '*.{ts,tsx}': [ruleFor(true), ruleFor(false)] };

module.exports = Object.assign(loader, { splitRules });
