import { posix } from 'node:path';
import { z } from 'zod';
import { mediaPathIn } from '../../urls/file-paths';
import { decodeTypedPath, segmentsOf } from '../../urls/path';
import { withoutFolder } from '../../urls/site-urls';
import { matchesPath, pathPattern } from '../../sitecore/path-pattern';
import type { Settings } from '../../config/settings';
import { isOnSite, type Site } from '../../sitecore/site';
import type { SessionCheck } from './session-check';

export const protectedPath = z.strictObject({
  /** Without a locale. All that is under it is protected too. */
  path: z
    .string()
    .regex(/^\/[^?#*]*(?:(?<=\/)\*)?$/, 'must be a path that starts with /')
    .transform((path) => path.replace(/\*$/, '')),
  /** A path on the same site, or a whole URL. */
  login: z.string().regex(/^(\/(?![/\\])|https?:\/\/)/, 'must be a path or an http(s) URL'),
  /** Paths under it that stay open, such as what the login page needs. */
  except: z.array(pathPattern).default([]),
  sites: z.array(z.string()).min(1, 'must name a site, or be left out').optional(),
  /** Says whether a request may pass, in place of the JWT in `ACCESS_JWT_COOKIE`. */
  check: z
    .custom<SessionCheck>((value) => typeof value === 'function', 'must be a function')
    .optional(),
});

export type ProtectedPath = z.output<typeof protectedPath>;

const MAX_DECODINGS = 3;

function fullyDecoded(path: string, times = MAX_DECODINGS): string {
  const decoded = decodeURIComponent(decodeTypedPath(path));
  return times && decoded !== path ? fullyDecoded(decoded, times - 1) : decoded;
}

/**
 * A path's segments, without what Sitecore or a server in front of it might ignore: escapes, case,
 * spaces for hyphens, an extension, `;parameters`. It is safer to match too much than too little.
 */
function looseSegments(path: string): string[] {
  const plain = fullyDecoded(path).normalize('NFKC').toUpperCase().replaceAll('\\', '/');
  return segmentsOf(posix.normalize(`/${plain}`)).map((segment) =>
    segment
      .replace(/;.*|(?<=.)\..*/s, '')
      .trim()
      .replace(/[\s+]/g, '-'),
  );
}

const startsWith = (segments: string[], start: string[]): boolean =>
  start.every((segment, index) => segment === segments[index]);

/** The segments below the media library. Sitecore takes any of its prefixes, at any depth. */
function inMediaLibrary(segments: string[]): string[] | undefined {
  const at = segments.findIndex(
    (segment, index) => /^[-~]$/.test(segment) && /^(JSS)?MEDIA$/.test(segments[index + 1] ?? ''),
  );
  if (at < 0) return undefined;
  const below = segments.slice(at + 2);
  return startsWith(below, ['SITECORE', 'MEDIA-LIBRARY']) ? below.slice(2) : below;
}

const ITEM_ID = /^\{?[\dA-F]{8}(-?[\dA-F]{4}){3}-?[\dA-F]{12}\}?$/;

function leadsUnder(segments: string[], start: string[]): boolean {
  if (startsWith(segments, start)) return true;
  const [file, mediaFolder] = [inMediaLibrary(segments), inMediaLibrary(start)];
  // A file that is asked for by its id may be in any folder.
  return !!file && !!mediaFolder && (startsWith(file, mediaFolder) || ITEM_ID.test(file[0] ?? ''));
}

/** Whether a path may lead to a folder, or to something under it. */
export const isUnder = (path: string, folder: string): boolean =>
  leadsUnder(looseSegments(path), looseSegments(folder));

/** The same for many paths and folders, each of which is read once. */
export function underAny(folders: readonly string[]): (path: string) => boolean {
  const starts = [...new Set(folders)].map(looseSegments);
  return (path) => {
    const segments = starts.length ? looseSegments(path) : [];
    return starts.some((start) => leadsUnder(segments, start));
  };
}

/** The entries as a site in a folder reads them, in the same order. They may be written with the folder. */
export function entriesIn(
  entries: readonly ProtectedPath[],
  site: Pick<Site, 'folder'>,
): readonly ProtectedPath[] {
  const { folder } = site;
  if (!folder) return entries;
  const within = (path: string): string =>
    `/${segmentsOf(path).slice(segmentsOf(folder).length).join('/')}`;
  return entries.map((entry) => ({
    ...entry,
    path:
      isUnder(entry.path, folder) || isUnder(folder, entry.path) ? within(entry.path) : entry.path,
    login: withoutFolder(site, entry.login),
    except: entry.except.map((each) => withoutFolder(site, each)),
  }));
}

/** Exceptions match strictly, so that an odd spelling of a protected path cannot use one. */
export const isExcepted = ({ except }: Pick<ProtectedPath, 'except'>, path: string): boolean =>
  !/[%;]|\/\.\./.test(path) && except.some((each) => matchesPath(each, mediaPathIn(path) ?? path));

const LOCALE_PREFIX = /^\/[a-z]{2}(-[a-z]{2,4})?(?=\/)/;

export function isLoginPage(
  entries: readonly ProtectedPath[],
  site: string,
  path: string,
): boolean {
  return entries.some((entry) => {
    const login = decodeTypedPath(entry.login.replace(/\/?([?#].*)?$/, '') || '/').toLowerCase();
    return (
      isOnSite(entry, site) &&
      [login, login.replace(LOCALE_PREFIX, '')].includes(path.toLowerCase())
    );
  });
}

/** The entries that protect a path. The longest comes first, and so decides where to log in. */
export function protectionsOf<Entry extends ProtectedPath>(
  entries: readonly Entry[],
  site: string,
  path: string,
): Entry[] {
  if (!entries.length || isLoginPage(entries, site, path)) return [];
  return entries
    .filter(
      (entry) => isOnSite(entry, site) && isUnder(path, entry.path) && !isExcepted(entry, path),
    )
    .sort((a, b) => b.path.length - a.path.length);
}

/** Whether showing one page at another's path, as an experiment does, would get round the guard. */
export function opensGuarded(
  {
    config,
    settings,
  }: { config: { protectedPaths: readonly ProtectedPath[] }; settings: Settings },
  site: Site,
  askedPath: string,
  shownPath: string,
): boolean {
  if (settings.switches.access !== true) return false;
  const checksAt = (path: string): ProtectedPath['check'][] =>
    protectionsOf(entriesIn(config.protectedPaths, site), site.name, path).map(
      ({ check }) => check,
    );
  const passed = checksAt(askedPath);
  return checksAt(shownPath).some((check) => !passed.includes(check));
}
