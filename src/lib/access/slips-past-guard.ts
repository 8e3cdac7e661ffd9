import type { Layout } from '@/lib/layout/types';
import type { InternalPath } from '@/lib/routing/internal-path';
import type { Runtime } from '@/lib/runtime';
import { protectionOf } from './protected-paths';

/** Sitecore also finds an item by an alias or a display name, which the guard would not know. */
export function slipsPastGuard(
  { sitecore: { context } }: Layout,
  { site, path }: InternalPath,
  { config, settings }: Pick<Runtime, 'config' | 'settings'>,
): boolean {
  const isGuarded = (each: string): boolean =>
    protectionOf(config.protectedPaths, site, each) !== undefined;
  return (
    settings.switches.access === true && isGuarded(context.itemPath ?? path) && !isGuarded(path)
  );
}
