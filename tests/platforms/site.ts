import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { writeFiles } from '../../cli/package/archive';
import { gatherTemplate } from '../../scripts/templates';
import { layOverlay } from '../support/build-test-site';

/** Outside the project, or the platforms' tools would take it for the root of a workspace. */
export const WORK_FOLDER = join(tmpdir(), 'masthead-platforms');

const shortHash = (value) => createHash('sha256').update(value).digest('hex').slice(0, 12);

export const PLATFORMS = process.env.PLATFORMS?.split(',') ?? ['vercel', 'netlify', 'opennext'];

export const siteOf = (platform, isDemo = false) =>
  join(WORK_FOLDER, shortHash(process.cwd()), isDemo ? `${platform}-demo` : platform);

/** A platform gives its settings to the build too. */
export const REDIRECTS_FILE = 'redirects.csv';
const OWN_FILES = new Map([
  ['.env', `REDIRECTS_FILE=${REDIRECTS_FILE}\nCORS_ORIGINS=https://from-the-file.test`],
  [REDIRECTS_FILE, 'source,target,status\n/from-the-file,/about,301\n/removed,,410\n'],
]);

/** The engine has no declarations here. */
const DEMO_CONFIG = `module.exports = require('masthead/next').withMasthead({
  typescript: { ignoreBuildErrors: true },
});`;

/** A copy of the project's packages. Sites link to its files, which is quick. */
function sharedPackages() {
  const folder = join(WORK_FOLDER, `packages-${shortHash(readFileSync('package-lock.json'))}`);
  if (!existsSync(folder)) {
    const draft = mkdtempSync(`${folder}-`);
    execFileSync('cp', ['-a', 'node_modules', draft]);
    renameSync(draft, folder);
  }
  return join(folder, 'node_modules');
}

/** Lays the engine out as `npm pack` does, without the half minute that its declarations take. */
function installEngine(packages) {
  const root = join(packages, 'masthead');
  const internals = readdirSync('src/lib/next/internals')
    .filter((name) => name.endsWith('.js'))
    .map((name) => `src/lib/next/internals/${name}`);
  for (const path of ['package.json', 'bin', 'presets', ...internals])
    cpSync(path, join(root, path), { recursive: true });
  const entryPoints = ['src/lib', 'cli', 'local-cms']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((at) => `${folder}/${at}`))
    .filter((path) => /(?<!\.d|\.test)\.(tsx?|js)$/.test(path));
  const options = {
    entryPoints,
    outbase: '.',
    platform: 'node',
    jsx: 'automatic',
    logLevel: 'error',
  } as const;
  buildSync({ ...options, outdir: join(root, 'engine/esm') });
  buildSync({
    ...options,
    outdir: join(root, 'engine/cjs'),
    format: 'cjs',
    supported: { 'dynamic-import': false },
  });
  symlinkSync('../masthead/bin/masthead.js', join(packages, '.bin/masthead'));
}

/**
 * Writes an unbuilt site as `init` does, with the engine in `node_modules`.
 * It has the tests' pages and config, unless it is to be the plain demo.
 */
export function makeSite(site, { isDemo = false } = {}) {
  rmSync(site, { recursive: true, force: true });
  mkdirSync(WORK_FOLDER, { recursive: true });
  writeFiles(site, gatherTemplate('demo'));
  writeFiles(site, isDemo ? [['next.config.js', DEMO_CONFIG]] : OWN_FILES);
  if (!isDemo) layOverlay(site);
  execFileSync('cp', ['-al', sharedPackages(), site]);
  installEngine(join(site, 'node_modules'));
}
