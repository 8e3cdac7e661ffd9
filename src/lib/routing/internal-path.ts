import { escapeSegment } from './path';

/** What a cached page differs by, besides its locale. The chain writes it and the page reads it. */
export interface InternalPath {
  site: string;
  variants: readonly string[];
  path: string;
}

const SITE = '_site_';
const VARIANT = '_variantId_';
const INTERNAL_SEGMENT = new RegExp(`(^|/)(${SITE}|${VARIANT})`, 'i');

export const hasInternalSegment = (path: string): boolean => INTERNAL_SEGMENT.test(path);

export function formatInternalPath({ site, variants, path }: InternalPath): string {
  const segments = [SITE + site, ...variants.toSorted().map((id) => VARIANT + id)];
  return `/${segments.map(escapeSegment).join('/')}${path === '/' ? '' : path}`;
}

/** Reads Next's decoded segments. Paths that the proxy skips have no site, and give undefined. */
export function parseInternalPath(segments: readonly string[]): InternalPath | undefined {
  const [first, ...rest] = segments;
  if (!first?.startsWith(SITE)) return undefined;
  const isVariant = (segment: string): boolean => segment.startsWith(VARIANT);
  const pathSegments = rest.filter((segment) => !isVariant(segment));
  return {
    site: first.slice(SITE.length),
    variants: rest.filter(isVariant).map((segment) => segment.slice(VARIANT.length)),
    path: `/${pathSegments.map(escapeSegment).join('/')}`,
  };
}
