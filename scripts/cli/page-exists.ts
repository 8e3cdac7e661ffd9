import { toCmsPath } from '@/lib/routing/path';
import type { Runtime } from '@/lib/runtime';

export async function pageExists(
  { cms, ownRoutes }: Runtime,
  site: string,
  { locale, path }: { locale: string; path: string },
): Promise<boolean> {
  if (ownRoutes.isPage(path) || ownRoutes.isFile(path)) return true;
  const cmsPath = toCmsPath(path);
  if (!cmsPath) return false;
  return (await cms.layout({ site, language: locale, path: cmsPath }).quick()) !== null;
}
