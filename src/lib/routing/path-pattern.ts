import { z } from 'zod';
import { decodeTypedPath, tidyPath } from './path';

/** A path in `masthead.config.ts`, spelled as the chain spells it. */
export const typedPath = z
  .string()
  .regex(/^\/[^?#*]*$/, 'must be a path that starts with /')
  .transform((path) => tidyPath(decodeTypedPath(path)));

/** `/shop` is that page, and `/shop/*` is that page and all under it. Neither names a locale. */
export const pathPattern = z
  .string()
  .regex(/^(\/[^?#*]*|(\/[^?#*]+)?\/\*)$/, 'must be a path such as /shop or /shop/*')
  .transform((pattern) => tidyPath(decodeTypedPath(pattern)).toLowerCase());

export function matchesPath(pattern: string, path: string): boolean {
  const folded = path.toLowerCase();
  return pattern.endsWith('/*')
    ? `${folded}/`.startsWith(pattern.slice(0, -1))
    : pattern === folded;
}
