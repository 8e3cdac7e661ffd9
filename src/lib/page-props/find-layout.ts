import type { PageAddress } from '../cms/layout';
import type { ProjectConfig } from '../project/project-config';
import type { Layout } from '../sitecore/layout';
import { wildcardItemsFor } from '../sitecore/wildcards';
import { isWildcardItem, segmentsOf, toCmsPath } from '../urls/path';

export interface FoundLayout {
  layout: Layout;
  /** Where the CMS has it. */
  address: PageAddress;
  /** The segments that wildcard items stand for, from the top. */
  wildcards?: string[];
  /** Why the CMS could not say whether a closer item is a page. */
  exactPathError?: Error;
}

/** The page at a path of the chain: the exact item, else the closest wildcard item. */
export async function findLayout(
  asked: PageAddress,
  config: Pick<ProjectConfig, 'wildcards'>,
  read: (address: PageAddress) => Promise<Layout | null>,
): Promise<FoundLayout | undefined> {
  const path = toCmsPath(asked.path);
  if (!path) return undefined;
  const items = wildcardItemsFor(config.wildcards, asked.site, asked.path);
  if (items.length && isWildcardItem(path)) return undefined;

  let exactPathError: Error | undefined;
  for (const item of [path, ...items.map(decodeURIComponent)]) {
    const address = { ...asked, path: item };
    // Nulls are not stored, so after a restart in an outage only the wildcard item may be cached.
    const layout = await read(address).catch((error: Error) => void (exactPathError ??= error));
    if (!layout) continue;
    if (item === path) return { layout, address };
    const names = segmentsOf(item);
    const wildcards = segmentsOf(path).filter((segment, at) => segment !== names[at]);
    return { layout, address, wildcards, exactPathError };
  }
  if (exactPathError) throw exactPathError;
  return undefined;
}
