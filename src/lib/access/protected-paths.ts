import { posix } from 'node:path';
import { z } from 'zod';
import { decodeTypedPath, segmentsOf } from '@/lib/routing/path';
import { isOnSite } from '@/lib/sites/site';

export const protectedPath = z.strictObject({
  /** Without a locale. All that is under it is protected too. */
  path: z
    .string()
    .regex(/^\/[^?#*]*(?:(?<=\/)\*)?$/, 'must be a path that starts with /')
    .transform((path) => path.replace(/\*$/, '')),
  /** A path on the same site, or a whole URL. */
  login: z.string().regex(/^(\/(?![/\\])|https?:\/\/)/, 'must be a path or an http(s) URL'),
  sites: z.array(z.string()).optional(),
});

export type ProtectedPath = z.output<typeof protectedPath>;

const MAX_DECODINGS = 3;

function fullyDecoded(path: string, times = MAX_DECODINGS): string {
  const decoded = decodeURIComponent(decodeTypedPath(path));
  return times && decoded !== path ? fullyDecoded(decoded, times - 1) : decoded;
}

/**
 * The segments, less all that Sitecore or a server in front of it might overlook: escapes, case,
 * spaces for hyphens, an extension, `;parameters`. To protect too much is the safer mistake.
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

/** The entry that protects a path, if any. The longest one decides where to log in. */
export function protectionOf(
  entries: readonly ProtectedPath[],
  site: string,
  path: string,
): ProtectedPath | undefined {
  const onSite = entries.filter((entry) => isOnSite(entry, site));
  const isLoginPage = ({ login }: ProtectedPath): boolean =>
    decodeTypedPath(login.replace(/\/?([?#].*)?$/, '') || '/').toLowerCase() === path.toLowerCase();
  if (!onSite.length || onSite.some(isLoginPage)) return undefined;
  const segments = looseSegments(path);
  return onSite
    .filter((entry) => startsWith(segments, looseSegments(entry.path)))
    .sort((a, b) => b.path.length - a.path.length)[0];
}
