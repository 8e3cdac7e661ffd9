import pMap from 'p-map';
import type { Layout } from '../../src/lib/sitecore/layout';
import type { Site } from '../../src/lib/sitecore/site';
import { decodeTypedPath, tidyPath, toCmsPath } from '../../src/lib/urls/path';
import { withoutFolder } from '../../src/lib/urls/site-urls';
import type { Remote } from '../pull/remote';
import { languagesOf } from '../pull/scope';

export const AT_ONCE = 4;

/** Hands over each page and error page of a site, in each language. Returns what the CMS names but lacks. */
export async function readLayouts(
  site: Site,
  remote: Remote,
  onLayout: (layout: Layout, language: string) => void,
): Promise<string[]> {
  const { cms } = remote;
  const gaps: string[] = [];
  let hasRoutes = false;
  for (const language of await languagesOf(site, remote)) {
    const errorPages = await cms.errorLayouts(site.name, language).quick();
    for (const layout of [errorPages[404], errorPages[500]]) if (layout) onLayout(layout, language);

    const routes = await cms.routes(site.name, language).quick();
    const paths = routes.flatMap(
      (route) => toCmsPath(withoutFolder(site, tidyPath(decodeTypedPath(route)))) ?? [],
    );
    hasRoutes ||= paths.length > 0;
    async function read(path: string): Promise<void> {
      const layout = await cms.layout({ site: site.name, language, path }).quick();
      if (layout) onLayout(layout, language);
      else gaps.push(`${site.name} ${language} ${path} is listed, but has no layout.`);
    }
    await pMap(paths, read, { concurrency: AT_ONCE });
  }
  return hasRoutes ? gaps.sort() : [`The CMS lists no page of the site ${site.name}.`];
}
