/* Which sites are on a host name: one at its root, and any number in folders. */
import type { Site } from '../../sitecore/site';
import { createHostMatcher, normalizeHostName } from '../../urls/host-names';

/** As in Sitecore, a site that names no host is on all of them. */
const namesOf = ({ hostName }: Site): string[] =>
  (hostName || '*').split(/[|,;]/).map(normalizeHostName).filter(Boolean);

const matcherOf = (names: readonly string[]): ((hostName: string) => unknown) =>
  createHostMatcher([{ hostName: names.join() }]);

/** The sites in other folders of a site's host names. A site's own `*` does not count, or it would have them all. */
function neighboursOf(site: Site, sites: readonly Site[]): Site[] {
  const names = namesOf(site);
  const isOwn = matcherOf(names.filter((name) => name !== '*'));
  return sites
    .filter(({ folder }) => folder && folder !== site.folder)
    .filter((other) => names.some(matcherOf(namesOf(other))) || namesOf(other).some(isOwn));
}

export const withNeighbours = (sites: readonly Site[]): Site[] =>
  sites.map((site) => {
    const neighbours = new Set(neighboursOf(site, sites).flatMap(({ folder }) => folder ?? []));
    return neighbours.size ? { ...site, neighbours: [...neighbours] } : site;
  });

/**
 * Finds the sites on a host name. The deepest folder comes first, and the site at the root last.
 * That site's neighbours are wherever it is, such as on a deployment's own host name.
 */
export function createPlaces(
  sites: readonly Site[],
  fallback: Site | undefined,
): (hostName: string) => Site[] {
  const claimOf = (site: Site, hostName: string): { hostName: string; withIt: Site[] } => ({
    hostName,
    withIt: [...neighboursOf(site, sites), site],
  });
  // Ties go to the first site, so the default site wins over another that claims `*`.
  const matchRoot = createHostMatcher([
    ...(fallback ? [claimOf(fallback, '*')] : []),
    ...sites.filter(({ folder }) => !folder).map((site) => claimOf(site, site.hostName)),
  ]);
  const inFolders = sites
    .filter(({ folder }) => folder)
    .map((site) => ({ site, claims: matcherOf(namesOf(site)) }));
  const depthOf = ({ folder = '' }: Site): number => folder.length;

  return (hostName) => {
    const atRoot = matchRoot(hostName)?.withIt ?? [];
    if (!inFolders.length) return atRoot;
    const listed = inFolders.filter(({ claims }) => claims(hostName)).map(({ site }) => site);
    return [...new Set([...listed, ...atRoot])].sort((a, b) => depthOf(b) - depthOf(a));
  };
}
