import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import type { LocalCms } from './server';
import { CLIENT_CONTEXT_ID, formsOriginOf } from './services/cloud-form';

/** The settings that point a host at the local CMS, whatever `.env.local` says. */
export function settingsFor(cms: LocalCms): Record<string, string> {
  const sites = cms.sites();
  const [main] = sites;
  const languages = sites.flatMap(({ editions }) => editions.map(({ language }) => language));
  const { origin } = cms;
  return {
    GRAPH_QL_ENDPOINT: cms.endpoint,
    SITECORE_API_HOST: origin,
    SITECORE_API_KEY: 'local-api-key',
    SITECORE_EDGE_URL: origin,
    SITECORE_EDGE_CONTEXT_ID: 'local-context-id',
    NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: CLIENT_CONTEXT_ID,
    FORMS_ORIGINS: formsOriginOf(origin),
    FEAAS_HOSTS: origin,
    NEXT_PUBLIC_CDP_TARGET_URL: origin,
    NEXT_PUBLIC_CDP_CLIENT_KEY: 'local-client-key',
    PREVIEW_GRAPH_QL_ENDPOINT: cms.previewEndpoint,
    JSS_EDITING_SECRET: cms.secret,
    REVALIDATE_SECRET: cms.secret,
    // The desk's edits end with the command, and must not live on in stored answers.
    CACHE_DISK_MB: '0',
    ...cms.upstreams,
    JSS_ALLOWED_ORIGINS: origin,
    PUBLIC_URL: cms.hostUrl,
    ...(cms.platform === 'xp' && { CANONICAL_ORIGIN: new URL(cms.hostUrl).origin }),
    SITECORE_SITE_NAME: main?.name ?? '',
    LOCALES: [...new Set([main?.language ?? 'en', ...languages])].join(),
    DEFAULT_LANGUAGE: '',
    DICTIONARY_ROOT_ID: '',
  };
}

const DEMO_ENV = '.env.demo';

/** The settings that go with `content/`, but for those that `given` has. */
export function demoSettings(given: Record<string, string | undefined>): Record<string, string> {
  const all = existsSync(DEMO_ENV) ? parseEnv(readFileSync(DEMO_ENV, 'utf8')) : {};
  return Object.fromEntries(
    Object.entries(all).flatMap(([name, value]) => (name in given ? [] : [[name, String(value)]])),
  );
}

/** Where to look, a line for each site. */
export function describeSites(cms: LocalCms, port: string): string {
  // XP lists no sites, so the host serves only the one that it is told of.
  const served = cms.sites().slice(0, cms.platform === 'xp' ? 1 : undefined);
  const basePath = new URL(cms.hostUrl).pathname.replace(/\/$/, '');
  const rows = served.map(({ name, hostName, virtualFolder = '', editions }) => {
    const names = hostName.split(/[|,;]/).map((each) => each.trim().replace('*', 'www'));
    // A pulled site lists its public names first.
    const host = names.find((each) => /(^|\.)localhost$/.test(each)) ?? names[0];
    const languages = editions.map(({ language }) => language).join(', ');
    return [`http://${host}:${port}${basePath}${virtualFolder}`, `${name} (${languages})`];
  });
  return [
    ...rows,
    [`${cms.origin}/desk`, "the author's desk: edit, preview, publish"],
    [cms.endpoint, `the local CMS, from content/, as ${cms.platform === 'xp' ? 'XP' : 'Edge'}`],
  ]
    .map(([url = '', what]) => `  ${url.padEnd(50)}${what}`)
    .join('\n');
}
