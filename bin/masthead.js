#!/usr/bin/env node
const { execFileSync } = require('node:child_process');
const { join, sep } = require('node:path');

const root = join(__dirname, '..');
// Installed as a package, it has no site to work on, and none of the development tools.
const isPackage = root.split(sep).at(-2) === 'node_modules';

function has(tool) {
  try {
    return Boolean(require.resolve(tool));
  } catch {
    return false;
  }
}

// The commands work on the project that holds this file, from any folder.
process.env.MASTHEAD_CALLED_FROM = process.cwd();
process.chdir(root);
if (!isPackage && !has('prettier')) {
  execFileSync(process.execPath, ['scripts/install-if-needed.mjs'], { stdio: ['ignore', 2, 2] });
}
require('tsx/cjs');
require(isPackage ? '../scripts/cli/package-main.ts' : '../scripts/cli/main.ts');
