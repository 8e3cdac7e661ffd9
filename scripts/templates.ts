import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { create } from 'tar';
import { asJson } from '../cli/code/json';
import { type Files, withFolder } from '../cli/package/archive';
import type { Manifest, TemplateName } from '../cli/package/manifest';

/** What a new site takes from the demo site, which is this repository's root. */
const FROM_DEMO = [
  ...['.dockerignore', '.env.demo', '.env.example', '.gitattributes', '.prettierrc.json'],
  ...['Dockerfile', 'compose.yaml', 'masthead.config.ts', 'next.config.js', 'package-lock.json'],
  ...['server.js', 'tsconfig.build.json', 'scripts/install-if-needed.mjs', 'content', 'public'],
  ...['src', 'tests/support/render-page.tsx', 'tests/support/runtime.ts', 'tests/tsconfig.json'],
];
const NOT_IN_BARE =
  /^(\.env\.demo|public\/time-zone\.js)$|^(content|src\/components)\/|^src\/styles\/(components|navigation|sxa)\.css$/;

const pathsUnder = (path: string): string[] =>
  (statSync(path).isFile()
    ? [path]
    : readdirSync(path, { recursive: true, encoding: 'utf8' }).map((each) => `${path}/${each}`)
  )
    .filter((each) => statSync(each).isFile())
    .map((each) => each.split(sep).join('/'))
    .sort();

const filesIn = (folder: string): [string, Buffer][] =>
  pathsUnder(folder).map((path) => [path.slice(folder.length + 1), readFileSync(path)]);

/** The template names its dependencies, and takes their versions from ours. */
function manifestOf(template: TemplateName): Manifest {
  const read = (path: string): Manifest => JSON.parse(readFileSync(path, 'utf8')) as Manifest;
  const [site, own] = [read('template/site/package.json'), read('package.json')];
  const ranges = { ...own.dependencies, ...own.devDependencies };
  const withRanges = (list: object = {}): Record<string, string> =>
    Object.fromEntries(Object.keys(list).map((name) => [name, ranges[name] ?? '*']));
  return {
    ...site,
    masthead: { template },
    dependencies: withRanges(site.dependencies),
    devDependencies: withRanges(site.devDependencies),
  };
}

/** The files of a new site: the demo site without the engine, with `template/` laid over it. */
export function gatherTemplate(name: TemplateName): Files {
  const isBare = name === 'bare';
  const fromDemo = FROM_DEMO.flatMap(pathsUnder)
    .filter((path) => !path.startsWith('src/lib/') && !(isBare && NOT_IN_BARE.test(path)))
    .map((path): [string, Buffer] => [path, readFileSync(path)]);
  const dockerfile = readFileSync('Dockerfile', 'utf8').replace(
    /^RUN npm ci/m,
    'COPY vendor vendor\n$&',
  );
  return new Map([
    ...fromDemo,
    ...filesIn('template/site'),
    ...(isBare ? filesIn('template/bare') : []),
    ['Dockerfile', Buffer.from(dockerfile)],
    ['package.json', asJson(manifestOf(name))],
  ]);
}

/** A `.tgz` with no dates or owners, so the same files give the same bytes. */
export const toArchive = (files: Files): Buffer =>
  withFolder(files, (cwd) => {
    const file = join(cwd, 'archive.tgz');
    create({ cwd, file, gzip: true, portable: true, noMtime: true, sync: true }, [...files.keys()]);
    return readFileSync(file);
  });
