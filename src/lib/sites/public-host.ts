import type { Settings } from '@/lib/config/settings';
import { normalizeHostName } from './host-matcher';
import type { Site } from './site';

/** The first of the site's host names that has no wildcard. */
export const publicHostName = ({ hostName }: Site): string | undefined =>
  hostName
    .split(/[|,;]/)
    .map(normalizeHostName)
    .find((name) => name && !name.includes('*'));

/** Where the site's canonical URLs start, if that is known. Only loopback is taken to be plain HTTP. */
export function publicOriginOf(
  site: Site,
  { CANONICAL_ORIGIN, PORT }: Settings,
): string | undefined {
  const name = publicHostName(site);
  if (!name) return CANONICAL_ORIGIN;
  return /(^|\.)localhost$/.test(name) ? `http://${name}:${PORT}` : `https://${name}`;
}
