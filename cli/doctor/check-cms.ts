import pMap from 'p-map';
import { connectionOf } from '../../src/lib/cms/connection';
import { CmsHttpError } from '../../src/lib/cms/errors';
import { publicOriginOf, type Site } from '../../src/lib/sitecore/site';
import { findLocale } from '../../src/lib/urls/url';
import type { Runtime } from '../../src/lib/host/runtime';
import { type Finding, ok, problem, warning } from './finding';

export function cmsAdvice(
  error: Error,
  keys = 'SITECORE_API_KEY or SITECORE_EDGE_CONTEXT_ID',
  endpoints = 'GRAPH_QL_ENDPOINT or SITECORE_API_HOST',
): string {
  if (error instanceof CmsHttpError && [401, 403].includes(error.status)) return `Check ${keys}.`;
  if (error.name === 'CmsTimeoutError') return 'Check that the CMS is up, or raise CMS_TIMEOUT_MS.';
  if (/^Cms(Answer|Unsupported)Error$/.test(error.name) && !error.message.includes('endpoint')) {
    return "Look for the cause in Sitecore's log.";
  }
  return /CERT|SELF_SIGNED|VERIFY/.test(error.message)
    ? "Name the file of its certificate's issuer in NODE_EXTRA_CA_CERTS."
    : `Check ${endpoints}, and that this machine can reach it.`;
}

export async function checkConnection({ cms, settings }: Runtime): Promise<Finding[]> {
  // The query may hold a key.
  const [url] = connectionOf(settings).url.split('?');
  try {
    await cms.sites().quick();
    return [ok(`${url} answers, and takes the key`)];
  } catch (error) {
    return [problem(`${url}: ${(error as Error).message}`, cmsAdvice(error as Error))];
  }
}

async function checkSite(site: Site, { cms, settings }: Runtime): Promise<Finding> {
  const { name, language, hostName, folder } = site;
  if (!(await cms.layout({ site: name, language, path: '/' }).quick())) {
    return problem(
      `${name} has no home page in ${language}`,
      "Publish it, or correct the site's name or language.",
    );
  }
  return publicOriginOf(site, settings)
    ? ok(`${name} is served at ${hostName || 'any host name'}${folder ? `, under ${folder}` : ''}`)
    : warning(
        `${name} has no host name for canonical URLs`,
        'Give it one without a * in Sitecore, or set CANONICAL_ORIGIN.',
      );
}

export async function checkSites(runtime: Runtime): Promise<Finding[]> {
  const { cms, sites, settings } = runtime;
  const listed = (await cms.sites().quick()).map(({ name }) => name);
  const served = await sites.all();
  const wanted = settings.SITECORE_SITE_NAME;
  if (!served.length)
    return [problem('The CMS lists no site', 'Publish a site, or name one in SITECORE_SITE_NAME.')];
  const isUnknown =
    wanted && listed.length && !listed.some((name) => name.toLowerCase() === wanted.toLowerCase());
  const known = served.filter(({ name }) => !isUnknown || name !== wanted);
  const findings = await Promise.all(known.map((site) => checkSite(site, runtime)));
  if (!isUnknown) return findings;
  const todo = `Set SITECORE_SITE_NAME to one of ${listed.join(', ')}.`;
  return [problem(`The CMS has no site ${wanted}`, todo), ...findings];
}

export async function checkLanguages({
  cms,
  sites,
  settings: { locales },
}: Runtime): Promise<Finding[]> {
  const listed = await cms.sites().quick();
  const found = await Promise.all(
    (await sites.all()).map(async ({ name, language }) => {
      const own = listed.find((each) => each.name === name)?.language || language;
      const languages = await cms.languages(name, own).quick();
      const missing = [...new Set([own, ...languages])].filter(
        (each) => !findLocale(locales, each),
      );
      return { name, own, languages, missing };
    }),
  );
  const needed = new Set([...locales, ...found.flatMap(({ missing }) => missing)]);
  return found.flatMap(({ name, own, languages, missing }) => {
    if (!missing.length) return languages.length ? ok(`${name} has ${languages.join(', ')}`) : [];
    const report = missing.includes(own) ? problem : warning;
    return report(
      `${name} has ${missing.join(', ')}, which is not served`,
      `Set LOCALES=${[...needed].join()} and build again.`,
    );
  });
}

/** What the host asks for besides pages. A site can look well while one of these fails. */
export async function checkSiteData({ cms, sites, settings }: Runtime): Promise<Finding[]> {
  const asked = (await sites.all()).flatMap(({ name }) => [
    ...(settings.switches.redirects === false
      ? []
      : [[`The redirects of ${name}`, cms.redirects(name)] as const]),
    [`The robots.txt and sitemap list of ${name}`, cms.crawlerInfo(name)] as const,
    ...settings.locales.flatMap((language) => [
      [`The phrases of ${name} in ${language}`, cms.dictionary(name, language)] as const,
      [`The routes of ${name} in ${language}`, cms.routes(name, language)] as const,
      [`The error pages of ${name} in ${language}`, cms.errorLayouts(name, language)] as const,
    ]),
  ]);
  const failures = await pMap(
    asked,
    ([what, lookup]) =>
      lookup.quick().then(
        () => [],
        (error: Error) => [problem(`${what} cannot be had: ${error.message}`, cmsAdvice(error))],
      ),
    { concurrency: 8 },
  );
  return failures.flat();
}
