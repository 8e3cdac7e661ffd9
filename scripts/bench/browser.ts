import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { findBrowser } from '../../cli/compare/browser';
import { exitCodeOf, runNode } from '../../cli/processes';
import { COMPONENTS, placeholdersOf } from './browser-site';
import type { BenchCms } from './cms';
import { type Contender, type Host, MASTHEAD, withHost } from './host';
import { type Visit, visitOnPhone } from './phone';
import { buildStock } from './stock';
import { figure, median, print } from './table';

type Settings = Record<string, string>;

const ROUNDS = 7;
const FOLDER = '.cache/bench-site';
const PROJECT = [
  ...['bin', 'cli', 'local-cms', 'presets', 'public', 'src', 'masthead.config.ts'],
  ...['next.config.js', 'package.json', 'server.js', 'tsconfig.build.json', 'tsconfig.json'],
];
const ROWS: Record<keyof Visit, string> = {
  scriptKb: 'JavaScript before it responds, kB',
  blockingMs: 'Total blocking time, ms',
  paintMs: 'Largest paint, ms',
  shift: 'Layout shift',
  clickMs: 'A click, ms',
};

/** Gives the files that it has written. */
const addComponents = (folder: string): string[] =>
  [...COMPONENTS].map(([name, code]) => {
    const file = join(folder, `src/components/${name}.tsx`);
    writeFileSync(file, code);
    return file;
  });

async function buildOurs(settings: Settings): Promise<Contender> {
  rmSync(FOLDER, { recursive: true, force: true });
  for (const path of PROJECT) cpSync(path, join(FOLDER, path), { recursive: true });
  addComponents(FOLDER);
  const names = [...COMPONENTS.keys(), 'PartialDesignDynamicPlaceholder'];
  const map = [
    "import type { ComponentMap } from 'masthead';",
    ...names.map((name) => `import * as ${name} from './${name}';`),
    `export const components: ComponentMap = { ${names.join()} };`,
  ];
  writeFileSync(join(FOLDER, 'src/components/index.ts'), map.join('\n'));
  if ((await exitCodeOf(runNode(['bin/masthead.js', 'build'], settings, resolve(FOLDER)))) !== 0)
    throw new Error('The site could not be built');
  return { ...MASTHEAD, folder: FOLDER };
}

async function buildTheirs(folder: string, settings: Settings): Promise<Contender> {
  const files = addComponents(folder);
  return buildStock(folder, settings).finally(() => files.forEach((file) => rmSync(file)));
}

/** The hosts take turns, so that all meet the same noise. */
async function visitAll(hosts: Host[]): Promise<Visit[][]> {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const visits = hosts.map((): Visit[] => []);
  for (const host of hosts) for (const path of ['/page-1', '/page-2']) await host.get(path);
  for (let round = 0; round < ROUNDS; round += 1)
    for (const [at, { origin }] of hosts.entries())
      visits[at]?.push(await visitOnPhone(browser, origin));
  await browser.close();
  return visits;
}

/** It builds the starter again, and so must be the last part. */
export async function benchBrowser(
  stock: Contender | undefined,
  cms: BenchCms,
  settings: Settings,
): Promise<void> {
  const contenders = [await buildOurs(settings)];
  if (stock) contenders.push(await buildTheirs(stock.folder, settings));
  cms.placeholdersOf = placeholdersOf;
  const start = ([next, ...rest]: Contender[], hosts: Host[]): Promise<Visit[][]> =>
    next ? withHost(next, settings, (host) => start(rest, [...hosts, host])) : visitAll(hosts);
  const visits = await start(contenders, []);

  print('On a phone', ...contenders.map(({ name }) => name));
  for (const [key, label] of Object.entries(ROWS) as [keyof Visit, string][])
    print(label, ...visits.map((each) => figure(median(each.map((visit) => visit[key])))));
}
