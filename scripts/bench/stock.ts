import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Contender } from './host';
import { exitCodeOf, runNode } from '../../cli/processes';

const SCAFFOLD = [
  ...['--yes', 'create-sitecore-jss@23', '--templates', 'nextjs,nextjs-sxa,nextjs-multisite'],
  ...['--fetchWith', 'GraphQL', '--prerender', 'SSG'],
  ...['--appName', 'peer', '--hostName', 'localhost', '--yes'],
];
const NEXT = 'node_modules/next/dist/bin/next';

function scaffold(folder: string): void {
  const { status } = spawnSync('npx', [...SCAFFOLD, '--destination', folder], {
    cwd: dirname(folder),
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error('The stock starter could not be scaffolded');
}

/** As it comes, it would render each page again every five seconds, and so be measured on more work than we are. */
function matchLifetime(folder: string): void {
  const file = join(folder, 'src/pages/[[...path]].tsx');
  writeFileSync(file, readFileSync(file, 'utf8').replace('revalidate: 5,', 'revalidate: 3000,'));
}

/** As it comes, its pages ask port 3000 for their scripts. */
function dropAssetPrefix(folder: string): void {
  const file = join(folder, 'next.config.js');
  writeFileSync(file, readFileSync(file, 'utf8').replace('assetPrefix: publicUrl,', ''));
}

/** Scaffolds the JSS starter in `folder` unless it is there, and builds it against the CMS. */
export async function buildStock(
  folder: string,
  settings: Record<string, string>,
): Promise<Contender> {
  if (parseInt(process.versions.node) < 24) throw new Error('The stock starter needs Node 24.');
  if (!existsSync(join(folder, 'package.json'))) scaffold(folder);
  matchLifetime(folder);
  dropAssetPrefix(folder);
  const env = { ...settings, NODE_ENV: 'production', DISABLE_SSG_FETCH: 'true' };
  const bootstrap = [
    'node_modules/ts-node/dist/bin.js',
    '--project',
    'tsconfig.scripts.json',
    'scripts/bootstrap.ts',
  ];
  for (const args of [bootstrap, [NEXT, 'build', '--webpack']]) {
    if ((await exitCodeOf(runNode(args, env, folder))) !== 0)
      throw new Error('The stock starter could not be built');
  }
  return {
    name: 'Stock starter',
    folder,
    args: [NEXT, 'start', '--hostname', 'localhost'],
    healthPath: '/healthz',
  };
}
