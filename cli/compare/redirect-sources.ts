import { existsSync } from 'node:fs';
import { gatherBuildFacts } from '../../src/lib/config/build-facts';
import { loadEnvFiles } from '../../src/lib/config/load-env-files';
import type { CompiledRules } from '../../src/lib/features/redirects/compile-rules';
import { rulesOnDisk } from '../../src/lib/features/redirects/file/file-rules';
import { isForSite } from '../../src/lib/features/redirects/next-hop';
import { type Scope, urlOf } from '../../src/lib/features/redirects/place';
import { roomForRules } from '../../src/lib/features/redirects/room';
import { namesCms } from '../../src/lib/project/load-settings';
import { withBasePath } from '../../src/lib/urls/url-style';
import { samplePlaces } from '../redirects/sample-places';
import { rulesOfSite } from '../redirects/site-rules';
import { counted } from '../report';
import { openSession, siteNamed } from '../session';
import { adoptUrlStyle } from '../url-style';

interface RedirectSources {
  paths: string[];
  notes: string[];
}

const NO_CMS =
  "The CMS's redirects were not tried. To try them, run this in a site whose settings name the CMS.";

function sourcesOf({ rules, faults }: CompiledRules, scope: Scope): RedirectSources {
  const own = rules.filter((rule) => !scope.site.name || isForSite(rule, scope.site));
  const paths = own.flatMap((rule) =>
    samplePlaces(rule, scope)
      .slice(0, 1)
      .map((place) => withBasePath(urlOf(place, { ...scope.site, domains: undefined }))),
  );
  const leftOut = own.length - paths.length + faults.length;
  const note = `Left out: ${counted(leftOut, 'redirect rule')}, invalid or with no URL that could be made to match. Add URLs for them with --urls.`;
  return { paths, notes: leftOut ? [note] : [] };
}

async function fromCms(name: string | undefined, hostName: string): Promise<RedirectSources> {
  const session = await openSession({});
  try {
    const { runtime } = session;
    const site =
      (name ? undefined : await runtime.sites.byHost(hostName)) ??
      (await siteNamed(runtime, name ?? runtime.settings.SITECORE_SITE_NAME));
    const rules = await rulesOfSite(runtime, site);
    const { paths, notes } = sourcesOf(rules, rules.search);
    return { paths, notes: [`The redirects are those of the site ${site.name}.`, ...notes] };
  } finally {
    await session.close();
  }
}

/** A URL for each redirect rule of the site in this folder, if there is one. */
export async function redirectSources(
  name: string | undefined,
  hostName: string,
): Promise<RedirectSources> {
  const env = existsSync('masthead.config.ts') ? loadEnvFiles() : {};
  if (namesCms(env)) return fromCms(name, hostName);
  // The files under content/ say nothing about two deployed hosts.
  if (!env.REDIRECTS_FILE?.trim()) return { paths: [], notes: [NO_CMS] };

  const build = gatherBuildFacts(process.cwd(), env);
  await adoptUrlStyle(build);
  const { locales, defaultLanguage: language } = build;
  const rules = await rulesOnDisk(env.REDIRECTS_FILE.trim(), locales, roomForRules()).compiled;
  const site = { name: name ?? '', language, hostName };
  const { paths, notes } = sourcesOf(rules, { site, hostName, locales });
  return { paths, notes: [NO_CMS, ...notes] };
}
