import type { ContentSite } from './content';
import type { LocalCms } from './server';

/** The site at plain `localhost` comes first. */
function mainSiteFirst(cms: LocalCms): ContentSite[] {
  const isMain = ({ hostName }: ContentSite): number =>
    Number(/(^|[|,;\s])localhost/.test(hostName));
  return cms.sites().toSorted((a, b) => isMain(b) - isMain(a));
}

/** The settings that point a host at the local CMS, whatever `.env.local` says. */
export function settingsFor(cms: LocalCms): Record<string, string> {
  const sites = mainSiteFirst(cms);
  const [main] = sites;
  const languages = sites.flatMap(({ editions }) => editions.map(({ language }) => language));
  const { origin } = new URL(cms.endpoint);
  return {
    GRAPH_QL_ENDPOINT: cms.endpoint,
    SITECORE_API_HOST: '',
    SITECORE_API_KEY: '',
    SITECORE_EDGE_URL: origin,
    SITECORE_EDGE_CONTEXT_ID: 'local-context-id',
    NEXT_PUBLIC_CDP_TARGET_URL: origin,
    NEXT_PUBLIC_CDP_CLIENT_KEY: 'local-client-key',
    SITECORE_SITE_NAME: main?.name ?? '',
    LOCALES: [...new Set([main?.language ?? 'en', ...languages])].join(),
    DEFAULT_LANGUAGE: '',
  };
}

/** Where to look, a line for each site. */
export function describeSites(cms: LocalCms, port: string): string {
  const rows = mainSiteFirst(cms).map(({ name, hostName, editions }) => {
    const host = hostName.split(/[|,;]/)[0]?.trim().replace('*', 'www');
    const languages = editions.map(({ language }) => language).join(', ');
    return [`http://${host}:${port}`, `${name} (${languages})`];
  });
  return [...rows, [cms.endpoint, 'the local CMS, from content/']]
    .map(([url = '', what]) => `  ${url.padEnd(50)}${what}`)
    .join('\n');
}
