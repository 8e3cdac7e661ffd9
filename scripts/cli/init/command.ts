import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { asLines, type Report } from '../report';

interface Manifest {
  files: string[];
  scripts: Record<string, string>;
}

interface Lock {
  packages: Record<string, object>;
}

/** Where a package has the files that npm will not pack under their own names. */
const KEPT = { 'package-lock.json': '.init/lock', '.gitignore': '.init/ignore' };
const VERSION = '0.1.0';

function readKept(name: keyof typeof KEPT): string {
  const file = [name, KEPT[name]].find(existsSync);
  if (!file)
    throw new Error(
      `This package has no ${name}. Install it again with its prepare script allowed, or run init from a clone.`,
    );
  return readFileSync(file, 'utf8');
}

function checkTarget(target: string, copied: readonly string[]): void {
  if (copied.some((name) => `${target}${sep}`.startsWith(resolve(name) + sep))) {
    throw new Error(`${target} is inside a folder that would be copied into it.`);
  }
  if (!existsSync(target)) return;
  if (!statSync(target).isDirectory()) throw new Error(`${target} is a file. Name a folder.`);
  const [other] = readdirSync(target).filter((name) => !['.git', '.DS_Store'].includes(name));
  if (other)
    throw new Error(`${target} is not empty: it holds ${other}. Name a new or empty folder.`);
}

const packageNameOf = (target: string): string =>
  basename(target)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '') || 'site';

/** Copies the project in the working folder. Nothing is written until all is known to be at hand. */
export function initCommand(dir: string): Report {
  const target = resolve(process.env.MASTHEAD_CALLED_FROM ?? '.', dir);
  const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as Manifest;
  const lock = JSON.parse(readKept('package-lock.json')) as Lock;
  const ignored = readKept('.gitignore');
  const copied = manifest.files.filter((name) => name !== '.init' && existsSync(name));
  checkTarget(target, copied);

  const own = { name: packageNameOf(target), version: VERSION };
  const write = (name: string, text: string): void => writeFileSync(join(target, name), text);
  const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  mkdirSync(target, { recursive: true });
  for (const name of copied) cpSync(name, join(target, name), { recursive: true });
  write('.gitignore', ignored);
  write(
    'package.json',
    asJson({
      ...manifest,
      ...own,
      private: true,
      scripts: { ...manifest.scripts, prepare: undefined },
    }),
  );
  write(
    'package-lock.json',
    asJson({
      ...lock,
      ...own,
      packages: { ...lock.packages, '': { ...lock.packages[''], ...own } },
    }),
  );

  return {
    data: { ...own, folder: target },
    text: asLines([
      `Made ${own.name} in ${target}. Every file there is yours to change. In that folder:`,
      '',
      '  npm run demo          installs, builds and serves the demo sites',
      '  npm test              runs the tests',
      '  npx masthead doctor   checks your Sitecore, once .env.local names it',
    ]),
  };
}
