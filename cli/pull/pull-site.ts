import { stringify } from 'yaml';
import type { CmsRedirect } from '../../src/lib/cms/redirects';
import type { Site } from '../../src/lib/sitecore/site';
import { toRule } from '../../src/lib/features/redirects/cms-rule';
import { redirectsFile, type SiteFile } from '../../local-cms/content-format';
import { REDIRECTS_FILE } from '../../local-cms/file-names';
import { asJson } from '../code/json';
import type { Job } from './job';
import { copyMedia, localize } from './localize';

function withLocalNames({ name, hostName, folder }: Site, defaultSite = ''): string {
  // It is found beside the sites that it shares a host name with.
  if (folder) return hostName;
  if (/(^|[|,;.\s])localhost\s*($|[|,;])/i.test(hostName)) return hostName;
  const label =
    name
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'site';
  const isDefault = name.toLowerCase() === defaultSite.toLowerCase();
  return [hostName, `${label}.localhost`, isDefault && 'localhost'].filter(Boolean).join('|');
}

function toRedirects(rows: readonly CmsRedirect[], site: Site, job: Job): SiteFile['redirects'] {
  return rows.flatMap((row, index) => {
    try {
      const { pattern, status, keepsQuery, keepsLanguage, locale } = toRule(row);
      const rule = { from: pattern, to: row.target, type: status, keepQuery: keepsQuery ?? false };
      return redirectsFile.parse([{ ...rule, keepLanguage: keepsLanguage, language: locale }]);
    } catch (error) {
      job.warn(`Redirect ${index + 1} of ${site.name} is left out: ${(error as Error).message}.`);
      return [];
    }
  });
}

/** Writes what a site has for all of its languages. */
export async function pullSite(site: Site, job: Job): Promise<void> {
  const { cms, settings } = job.remote;
  const [crawlerInfo, llmsTxt, rows] = await Promise.all([
    cms.crawlerInfo(site.name).fresh(),
    cms.llmsTxt(site.name).fresh(),
    cms.redirects(site.name).fresh(),
  ]);
  const sitemaps = localize(crawlerInfo.value.sitemap?.filter(Boolean) ?? [], job);
  const rules = toRedirects(rows.value, site, job);
  const targets = localize(
    rules.map(({ to }) => to),
    job,
  );
  const clean = job.secrets.removeFrom;

  const facts = {
    hostName: withLocalNames(site, settings.SITECORE_SITE_NAME),
    targetHostName: site.targetHostName,
    virtualFolder: site.folder,
    language: site.language,
    robots: clean(crawlerInfo.value.robots ?? '') || undefined,
    llmsTxt: clean(llmsTxt.value) || undefined,
    sitemaps: sitemaps.local.length ? sitemaps.local : undefined,
  };
  const yaml = stringify(facts, { singleQuote: true, lineWidth: 0 });
  job.folder.write(`${site.name}/site.yaml`, yaml, `${site.name}/site.yml`);
  // The local CMS wants a folder for the site's own language, and the CMS may have nothing to put there.
  const phrases = `${site.name}/${site.language}/_dictionary.yaml`;
  if (!job.folder.has(`${site.name}/${site.language}`)) job.folder.write(phrases, stringify({}));

  const file = `${site.name}/${REDIRECTS_FILE}`;
  const local = rules.map((rule, at) => ({
    ...rule,
    from: clean(rule.from),
    to: targets.local[at],
  }));
  if (local.length) job.folder.write(file, asJson(local));
  else job.folder.remove(file);
  await copyMedia([...sitemaps.media, ...targets.media], job);
}
