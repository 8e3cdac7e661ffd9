import { decodeTypedPath, isWildcardItem, segmentsOf, tidyPath } from '../urls/path';
import { withoutFolder } from '../urls/site-urls';
import type { Route } from '../sitecore/route';
import { findLayout } from '../page-props/find-layout';
import type { PluginContext } from './plugin';

/** Escapes are in upper case, and stay so. */
const lowerCase = (path: string): string =>
  path.replace(/(%..)|[^%]+/g, (text, escape?: string) => escape ?? text.toLowerCase());

export const hasCapitals = (path: string): boolean =>
  path !== path.toLowerCase() && path !== lowerCase(path);

/**
 * Sitecore ignores letter case, so a path with capitals is served as the CMS spells it, and all
 * such spellings share one cached page. It reads only cached layouts, and so never waits for the CMS.
 */
export async function inUsualSpelling(
  route: Route,
  { cms, config }: Pick<PluginContext, 'cms' | 'config'>,
): Promise<Route> {
  const { site, locale, path } = route;
  const found = await findLayout(
    { site: site.name, language: locale, path: lowerCase(path) },
    config,
    async (address) => (await cms.layout(address).held()) ?? null,
  );
  if (!found) return route;

  const { itemPath } = found.layout.sitecore.context;
  const own = withoutFolder(site, tidyPath(decodeTypedPath(itemPath ?? '')));
  const [inCms, names] = [segmentsOf(own), segmentsOf(found.address.path)];
  const spelled = segmentsOf(path).map((asked, at) => {
    // A wildcard's segment is a loader's to read, and may be a code in which case counts.
    if (isWildcardItem(names[at] ?? '')) return asked;
    const name = inCms[at] ?? '';
    return lowerCase(name) === lowerCase(asked) ? name : lowerCase(asked);
  });
  return { ...route, path: `/${spelled.join('/')}` };
}
