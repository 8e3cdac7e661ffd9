/*
 * A page has a path in each language, and may have an alias too. `protectedPaths` names one of them,
 * and the CMS knows the others.
 */
import { posix } from 'node:path';
import type { Lookup } from '../../cache/lookup';
import type { Cms } from '../../cms/client';
import { isFilePath } from '../../urls/file-paths';
import type { InternalPath } from '../../sitecore/internal-path';
import type { Layout, Translation } from '../../sitecore/layout';
import { decodeTypedPath, segmentsOf, tidyPath, toCmsPath } from '../../urls/path';
import type { Settings } from '../../config/settings';
import { isOnSite, type Site } from '../../sitecore/site';
import { splitSitePath } from '../../urls/site-urls';
import { findLocale } from '../../urls/url';
import {
  entriesIn,
  isExcepted,
  isLoginPage,
  isUnder,
  type ProtectedPath,
  protectionsOf,
  underAny,
} from './protected-paths';

/** An entry of `protectedPaths` that is in force on one site. */
export interface Guard extends ProtectedPath {
  /** Its place in `protectedPaths`. */
  index: number;
  site: string;
  folder?: string;
  /** The paths of the page that it names. */
  translations: Translation[];
}

interface Dependencies {
  cms: Cms;
  config: { protectedPaths: readonly ProtectedPath[] };
  settings: Settings;
}

/** As a route has them. A link provider may be set to put the language in front of the path. */
const asInRoute = (
  { locale, path }: Translation,
  site: Pick<Site, 'folder'>,
  { locales }: Settings,
): Translation => ({
  locale: findLocale(locales, locale) ?? locale,
  path: splitSitePath(site, tidyPath(decodeTypedPath(path)), locales).path,
});

/** Throws if the CMS cannot say how a protected path is translated, and has never said so. */
export function guardsOf(
  { cms, config, settings }: Dependencies,
  site: Site,
  read = (lookup: Lookup<Translation[]>): Promise<Translation[]> => lookup.quick(),
): Promise<Guard[]> {
  async function translationsOf(typed: string): Promise<Translation[]> {
    const path = toCmsPath(tidyPath(decodeTypedPath(typed)));
    if (!path || path === '/' || isFilePath(`${path}/`)) return [];
    const language = site.ownLanguage ?? site.language;
    const found = await read(cms.translations({ site: site.name, language, path }));
    return found.map((each) => asInRoute(each, site, settings)).filter((each) => each.path !== '/');
  }
  const entries = settings.switches.access
    ? [...entriesIn(config.protectedPaths, site).entries()]
    : [];
  return Promise.all(
    entries
      .filter(([, entry]) => isOnSite(entry, site.name))
      .map(async ([index, entry]) => ({
        ...entry,
        index,
        site: site.name,
        folder: site.folder,
        translations: await translationsOf(entry.path),
      })),
  );
}

/** Whether a page shows its guards by itself: it has a path in every language, or is the home page. */
export function showsItsGuards(
  { locale, path }: Translation,
  { kin }: Layout,
  { locales }: Settings,
): boolean {
  const own = [
    locale,
    ...(kin?.translations ?? []).map((each) => findLocale(locales, each.locale)),
  ];
  return path === '/' || locales.every((each) => own.includes(each));
}

/** Under a guard of `/members`, the Danish `/medlemmer/nyt` is also `/members/nyt`. */
const spellingsOf = (guard: Guard, { locale, path }: Translation): string[] => [
  path,
  ...guard.translations
    .filter((root) => root.locale === locale && isUnder(path, root.path))
    .map((root) => posix.join(guard.path, ...segmentsOf(path).slice(segmentsOf(root.path).length))),
];

/** Only the CMS's own names for a page can open it, since an alias could be made under any exception. */
function guardsOver(
  guards: readonly Guard[],
  asked: Translation,
  ownNames: readonly Translation[] = [],
): Guard[] {
  return guards.filter((guard) => {
    const inUrl = spellingsOf(guard, asked);
    const own = ownNames.length ? ownNames.flatMap((name) => spellingsOf(guard, name)) : inUrl;
    return (
      [...inUrl, ...own].some((path) => isUnder(path, guard.path)) &&
      !own.some((path) => isExcepted(guard, path) || isLoginPage(guards, guard.site, path))
    );
  });
}

export const isGuarded = (guards: readonly Guard[], locale: string, path: string): boolean =>
  guardsOver(guards, { locale, path }).length > 0;

/** A quick test for long lists. A path that fails it is open in every language. */
export const mayBeGuardedBy = (guards: readonly Guard[]): ((path: string) => boolean) =>
  underAny(guards.flatMap((guard) => [guard, ...guard.translations].map(({ path }) => path)));

/** The guards over the page at a path, by any of its names. */
export function guardsOverPage(
  guards: readonly Guard[],
  asked: Translation,
  layout: Layout | undefined,
  settings: Settings,
): Guard[] {
  const itemPath = layout?.sitecore.context.itemPath;
  const names = [
    ...(itemPath ? [{ locale: asked.locale, path: itemPath }] : []),
    ...(layout?.kin?.translations ?? []),
  ];
  return guardsOver(
    guards,
    asked,
    names.map((name) => asInRoute(name, guards[0] ?? {}, settings)),
  );
}

/**
 * Whether a page has a guard that the chain has not put its visitor through. Such a page is never
 * made, so nothing that the chain fails to learn from the CMS can open it.
 */
export function needsUnpassedGuard(
  guards: readonly Guard[],
  { site, locale, path, passed = [] }: InternalPath & { locale: string },
  layout: Layout,
  settings: Settings,
): boolean {
  if (!guards.length) return false;
  const passedChecks = guards
    .filter((guard) => passed.includes(guard.index))
    .concat(protectionsOf(guards, site, path))
    .map(({ check }) => check);
  return guardsOverPage(guards, { locale, path }, layout, settings).some(
    ({ check }) => !passedChecks.includes(check),
  );
}
