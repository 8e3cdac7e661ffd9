import type { PageAddress } from './layout';

/** Keys are stored with the answers, so their spelling is part of the cache's format. */
export const keyOf = (...parts: unknown[]): string => JSON.stringify(parts);

/** The address that a layout's key names. */
export function addressOfKey(key: string): PageAddress | undefined {
  const [kind, site = '', language = '', path = ''] = JSON.parse(key) as string[];
  return kind === 'layout' ? { site, language, path } : undefined;
}
