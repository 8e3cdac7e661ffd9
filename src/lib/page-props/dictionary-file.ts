import { derive, heldDerived } from '../cache/derived';
import type { Answers } from '../cache/lookup';
import type { Cms } from '../cms/client';
import { keyOf } from '../cms/keys';
import type { Dictionary } from '../cms/dictionary';
import type { WaitLimits } from '../cms/wait-limits';
import { sha256 } from '../core/hashes';
import type { Logger } from '../core/log';
import { memoizeWeakly } from '../core/memoize-weakly';
import { dictionaryPath } from '../http/services';
import type { Settings } from '../config/settings';
import { withBasePath } from '../urls/url-style';
import { entriesIn, type ProtectedPath, protectionsOf } from '../features/access/protected-paths';
import { handOver } from './dictionary-handover';
import type { Page } from './page';
import { readForVisitor } from './record-sources';

/** Up to this, the phrases compress to a few kB, which costs less than a request before hydration. */
const MAX_INLINE_BYTES = 16_000;

export interface DictionaryName {
  site: string;
  language: string;
  version: string;
}

interface Dependencies {
  answers: Answers;
  config: { protectedPaths: readonly ProtectedPath[] };
  settings: Settings;
  log: Logger;
}

const measure = memoizeWeakly((dictionary: Dictionary) => {
  const json = JSON.stringify(dictionary);
  return { bytes: Buffer.byteLength(json), version: sha256(json).slice(0, 32) };
});

const keyOfFile = ({ site, language, version }: DictionaryName): string =>
  keyOf('dictionary-file', site, language, version);

const keepFile = (answers: Answers, name: DictionaryName, phrases: Dictionary): Promise<string> =>
  derive(answers, {
    key: keyOfFile(name),
    stamp: name.version,
    make: () => JSON.stringify(phrases),
  });

/** A site that is wholly behind a login has no file, since its login page could not load one. */
export const isFileGuarded = (
  site: Page['site'],
  version: string,
  { config, settings }: Pick<Dependencies, 'config' | 'settings'>,
): boolean =>
  settings.switches.access === true &&
  protectionsOf(entriesIn(config.protectedPaths, site), site.name, dictionaryPath(version)).length >
    0;

/** The page as it is sent: a large dictionary gives way to the URL of its file. */
export function withDictionaryApart(page: Page, dependencies: Dependencies): Page {
  const { bytes, version } = measure(page.dictionary);
  const place = { site: page.site.name, language: page.locale };
  const name = { ...place, version };
  if (bytes <= MAX_INLINE_BYTES || isFileGuarded(page.site, version, dependencies)) return page;
  const url = `${withBasePath(dictionaryPath(version))}?${new URLSearchParams(place).toString()}`;
  if (!handOver(url, page.dictionary)) return page;
  // Kept now, so that the page's own version still answers after a publish.
  keepFile(dependencies.answers, name, page.dictionary).catch((err: unknown) =>
    dependencies.log.warn({ err, url }, "A dictionary's file was not kept"),
  );
  return { ...page, dictionary: {}, dictionaryUrl: url };
}

/** The named version if it is held, and else the current one. */
export async function readDictionaryFile(
  name: DictionaryName,
  { answers, cms, waitLimits }: { answers: Answers; cms: Cms; waitLimits: WaitLimits },
): Promise<{ json: string; version: string }> {
  const held = await heldDerived<string>(answers, keyOfFile(name));
  if (held !== undefined) return { json: held, version: name.version };
  const lookup = cms.dictionary(name.site, name.language);
  const { value: current } = await lookup.fresh(readForVisitor(waitLimits));
  const { version } = measure(current);
  return { json: await keepFile(answers, { ...name, version }, current), version };
}
