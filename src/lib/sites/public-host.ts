import { normalizeHostName } from './host-matcher';
import type { Site } from './site';

/** The first of the site's host names that has no wildcard. */
export const publicHostName = ({ hostName }: Site): string | undefined =>
  hostName
    .split(/[|,;]/)
    .map(normalizeHostName)
    .find((name) => name && !name.includes('*'));
