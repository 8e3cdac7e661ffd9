import type { Runtime } from '@/lib/runtime';
import { protectionOf } from './protected-paths';

/**
 * Whether showing one page at another's path would get round the guard. An experiment can do that,
 * and so can Sitecore, which also finds an item by an alias or a display name.
 */
export function opensGuarded(
  { config, settings }: Pick<Runtime, 'config' | 'settings'>,
  site: string,
  askedPath: string,
  shownPath: string | undefined,
): boolean {
  const isGuarded = (path: string): boolean =>
    protectionOf(config.protectedPaths, site, path) !== undefined;
  return (
    settings.switches.access === true && isGuarded(shownPath ?? askedPath) && !isGuarded(askedPath)
  );
}
