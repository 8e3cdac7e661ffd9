import { findLayout } from '@/lib/page-props/find-layout';
import { serviceAt } from '@/lib/routing/services';
import type { Runtime } from '@/lib/runtime';

export async function pageExists(
  { cms, config, settings, ownRoutes }: Runtime,
  site: string,
  { locale, path }: { locale: string; path: string },
): Promise<boolean> {
  if (ownRoutes.isPage(path) || ownRoutes.isFile(path) || serviceAt(path, settings)) return true;
  const address = { site, language: locale, path };
  return (await findLayout(address, config, (at) => cms.layout(at).quick())) !== undefined;
}
