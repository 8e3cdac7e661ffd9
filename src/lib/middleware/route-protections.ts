import { imageSourcesOf } from '../features/access/image-sources';
import {
  entriesIn,
  isLoginPage,
  type ProtectedPath,
  protectionsOf,
} from '../features/access/protected-paths';
import { findCallerSite } from '../features/sites/directory';
import { ASSET_PATH } from '../http/read-visit';
import { serviceAt } from '../http/services';
import type { Route } from '../sitecore/route';
import type { Site } from '../sitecore/site';
import { NOT_FOUND_ROUTE } from '../urls/file-paths';
import { isInFolder, withoutFolder } from '../urls/site-urls';
import type { PluginContext } from './plugin';

/** Paths that one site's entries are to judge. */
interface Claim {
  site: string;
  entries: readonly ProtectedPath[];
  paths: string[];
}

const claimOf = (site: Site, paths: string[], { config }: PluginContext): Claim => ({
  site: site.name,
  entries: entriesIn(config.protectedPaths, site),
  paths,
});

/** The site whose page this is. `multisite` does not run for a file or an API route. */
async function ofOwnSite(route: Route, paths: string[], context: PluginContext): Promise<Claim[]> {
  const { visit, path, rewrittenFrom } = route;
  const isPage = !visit.isAsset || (rewrittenFrom && !rewrittenFrom.visit.isAsset);
  const site = isPage
    ? route.site
    : path === NOT_FOUND_ROUTE && (await findCallerSite(visit, context));
  return site ? [claimOf(site, paths, context)] : [];
}

/** What lies in a site's folder of `public/` or `src/pages` is that site's, by whatever way it is reached. */
async function ofFolders(paths: string[], context: PluginContext): Promise<Claim[]> {
  const { isFile, isPage } = context.ownRoutes;
  const own = paths.filter((path) => isPage(path) || (path.includes('/', 1) && isFile(path)));
  return (own.length ? await context.sites.all() : []).map((site) => {
    const inside = own.filter((path) => site.folder && isInFolder(path, site.folder));
    const within = inside.map((path) => withoutFolder(site, path));
    return claimOf(site, within, context);
  });
}

/** Files, media and API routes are the same for all sites on a host name, so each of those may guard them. */
async function ofHost(
  { visit, site, path }: Route,
  paths: string[],
  { config, settings, sites, ownRoutes }: PluginContext,
): Promise<Claim[]> {
  const { protectedPaths: all } = config;
  const isShared =
    visit.isAsset ||
    ASSET_PATH.test(path) ||
    ownRoutes.isFile(path) ||
    serviceAt(path, settings) === 'relay';
  if (!isShared) return [];
  const named = [...new Set(all.flatMap((entry) => entry.sites ?? []))];
  if (!named.length) return [{ site: site.name, entries: all, paths }];
  const here = await sites.onHost(visit.hostName);
  // An unknown host name must open none of them.
  if (!here.length) return named.map((name) => ({ site: name, entries: all, paths }));
  // A closed site in a folder must not close the others.
  const narrow = all.filter((entry) => entry.path !== '/');
  return here.map(({ name, folder }) => ({ site: name, entries: folder ? narrow : all, paths }));
}

/** The entries of `protectedPaths` that a route's paths fall under. */
export async function protectionsOnRoute(
  route: Route,
  context: PluginContext,
): Promise<ProtectedPath[]> {
  const { visit, path, rewrittenFrom } = route;
  // A server transfer is guarded at both of its ends, and an optimized image as its source is.
  const ends = rewrittenFrom ? [path, visit.path, rewrittenFrom.path] : [path, visit.path];
  const paths = [...ends, ...imageSourcesOf(visit, context.settings.locales)];
  const claims = await Promise.all([
    ofOwnSite(route, paths, context),
    ofFolders(paths, context),
    ofHost(route, paths, context),
  ]);
  return (
    claims
      .flat()
      // A visitor may have a say in where a rewrite leads.
      .filter(({ site, entries }) => rewrittenFrom ?? !isLoginPage(entries, site, visit.path))
      .flatMap(({ site, entries, paths }) =>
        paths.flatMap((each) => protectionsOf(entries, site, each)),
      )
  );
}
