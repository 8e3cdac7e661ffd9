import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import pMap from 'p-map';
import type { Site } from '../../src/lib/sitecore/site';
import { openRemote } from '../pull/remote';
import { sitesIn } from '../pull/scope';
import { asLines, counted, type Report } from '../report';
import { type Session, siteNamed } from '../session';
import { AT_ONCE, readLayouts } from './layouts';
import {
  entriesIn,
  entryOf,
  isGenerated,
  isSameCode,
  PROPS_FILE,
  propsFileOf,
  readPropsFile,
} from './props-file';
import { addTemplateTypes } from './template-types';
import { addLayout, type Usage } from './usage';

export interface TypesOptions {
  site?: string[];
  check?: boolean;
  skipMissing?: boolean;
}

type Source = Pick<Session, 'runtime' | 'isLocal'>;

const MAX_GAPS = 10;

async function readUsages(
  { runtime, isLocal }: Source,
  { site: names, skipMissing }: TypesOptions,
): Promise<Map<string, Usage>> {
  const remote = openRemote(runtime);
  const sites = await (names
    ? pMap(names, (name) => siteNamed(remote, name))
    : sitesIn({}, remote));
  const usages = new Map<string, Usage>();
  const read = (site: Site): Promise<string[]> =>
    readLayouts(site, remote, (layout, language) => addLayout(usages, layout, language));
  const gaps = (await pMap(sites, read, { concurrency: 1 })).flat();
  // During a publish the CMS may answer with less and no error.
  if (gaps.length && !skipMissing) {
    const todo = 'If that is as it should be, pass --skip-missing.';
    throw new Error(asLines([...gaps.slice(0, MAX_GAPS), todo]).trimEnd());
  }
  if (!usages.size) throw new Error('No page has a component.');
  // Content files hold no templates.
  if (!isLocal) {
    await pMap(usages.values(), (usage) => addTemplateTypes(remote.cms, usage), {
      concurrency: AT_ONCE,
    });
  }
  return usages;
}

export async function typesCommand(
  source: Source,
  options: TypesOptions,
  file = PROPS_FILE,
): Promise<Report> {
  const before = readPropsFile(file);
  if (before && !isGenerated(before))
    throw new Error(`${file} was not written by this command. Give it another name.`);
  const usages = await readUsages(source, options).catch((error: Error) => {
    throw new Error(`${error.message}\nNothing was written.`, { cause: error });
  });

  // The site still has the code of a component that has left the pages for a while.
  const kept = [...entriesIn(before)].filter(([name]) => !usages.has(name));
  const entries = new Map([
    ...kept.map(([name, type]) => [name, type.getText()] as const),
    ...[...usages].map(([name, usage]) => [name, entryOf(usage)] as const),
  ]);
  const text = await propsFileOf(entries);
  const isCurrent = await isSameCode(before, text);
  if (!isCurrent && !options.check) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }

  const unused = kept.map(([name]) => name);
  const stale = options.check
    ? `${file} is out of date. Run: npm run masthead -- types`
    : `Wrote ${file}, with ${counted(entries.size, 'component')}.`;
  return {
    data: { file, changed: !isCurrent, components: [...entries.keys()].sort(), unused },
    text: asLines([
      ...unused.map((name) => `No page uses ${name}. Its entry stays until you delete it.`),
      isCurrent ? `${file} is up to date.` : stale,
    ]),
    hasFindings: options.check && !isCurrent,
  };
}
