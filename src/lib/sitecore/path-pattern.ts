import { z } from 'zod';
import { decodeTypedPath, tidyPath } from '../urls/path';
import { isOnSite } from './site';

/** A path in `masthead.config.ts`, normalized like `Route.path`. */
export const typedPath = z
  .string()
  .regex(/^\/[^?#*]*$/, 'must be a path that starts with /')
  .transform((path) => tidyPath(decodeTypedPath(path)));

/** `/shop` is that page, and `/shop/*` is that page and all under it. Neither names a locale. */
export const pathPattern = z
  .string()
  .regex(/^(\/[^?#*]*|(\/[^?#*]+)?\/\*)$/, 'must be a path such as /shop or /shop/*')
  .transform((pattern) => tidyPath(decodeTypedPath(pattern)).toLowerCase());

type SiteSchema = z.ZodType<SitePathPattern, string | SitePathPattern>;

/** A pattern for all sites, or one with the sites that it is limited to. */
export const onSomeSites = (path: z.ZodType<string, string>): SiteSchema =>
  z.preprocess(
    (given) => (typeof given === 'string' ? { path: given } : given),
    z.strictObject({ path, sites: z.array(z.string()).optional() }),
  );

export const sitePathPattern = onSomeSites(pathPattern);

export interface SitePathPattern {
  path: string;
  sites?: readonly string[];
}

export function matchesPath(pattern: string, path: string): boolean {
  const folded = path.toLowerCase();
  return pattern.endsWith('/*')
    ? `${folded}/`.startsWith(pattern.slice(0, -1))
    : pattern === folded;
}

export const matchesOnSite = (
  patterns: readonly SitePathPattern[],
  site: string,
  path: string,
): boolean =>
  patterns.some((pattern) => isOnSite(pattern, site) && matchesPath(pattern.path, path));
