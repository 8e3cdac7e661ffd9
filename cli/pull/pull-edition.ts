import { stringify } from 'yaml';
import type { ErrorLayouts } from '../../src/lib/cms/error-layouts';
import { decodeTypedPath, tidyPath, toCmsPath } from '../../src/lib/urls/path';
import { withoutFolder } from '../../src/lib/urls/site-urls';
import type { Site } from '../../src/lib/sitecore/site';
import { pathOfPageFile } from '../../local-cms/file-names';
import type { Job } from './job';
import { copyMedia, localize } from './localize';
import { pageOwners } from './page-owners';
import type { PageTask } from './pull-page';
import { pageFileOf } from './safe-names';

/** One site in one language. */
export interface Edition {
  site: Site;
  language: string;
  /** Whether to pull the page at a path. Undefined means every page. */
  wants?: (path: string) => boolean;
}

const folderOf = ({ site, language }: Edition): string => `${site.name}/${language}`;

/** Keys are quoted, since YAML gives a plain `<<` a meaning. */
const phrasesAsYaml = (phrases: object): string =>
  stringify(phrases, { singleQuote: true, lineWidth: 0, defaultKeyType: 'QUOTE_SINGLE' });

function errorPageTasks(edition: Edition, layouts: ErrorLayouts, job: Job): PageTask[] {
  return ([404, 500] as const).flatMap((status) => {
    const name = `${folderOf(edition)}/_${status}`;
    const layout = layouts[status];
    if (!layout) {
      job.folder.remove(`${name}.json`);
      return [];
    }
    const { itemPath } = layout.sitecore.context;
    const isElsewhere = /^\/./.test(itemPath ?? '') && itemPath !== `/_${status}`;
    const rival = [`${name}.yaml`, `${name}.yml`].find((file) => job.folder.has(file));
    const statedPath = isElsewhere ? itemPath : undefined;
    // The host gives an error page's loaders the path `/`.
    return { ...edition, path: '/', file: `${name}.json`, statedPath, rival, layout };
  });
}

function pageTasks(edition: Edition, routes: readonly string[], job: Job): PageTask[] {
  const owners = pageOwners(folderOf(edition), job.folder);
  // Sitecore ignores case, so two spellings are one page.
  const tasks = new Map<string, PageTask>();
  for (const path of routes.filter(edition.wants ?? Boolean)) {
    const inCms = toCmsPath(path);
    if (!inCms) {
      job.warn(`${edition.site.name} ${edition.language} ${path} is no path that the host serves.`);
      continue;
    }
    const name = pageFileOf(inCms);
    const file = `${folderOf(edition)}/${name}`;
    const statedPath = pathOfPageFile(name) === inCms ? undefined : inCms;
    const rival = owners.get(inCms.toLowerCase())?.find((owner) => owner !== file);
    if (!tasks.has(inCms.toLowerCase()))
      tasks.set(inCms.toLowerCase(), { ...edition, path, file, statedPath, rival });
  }

  // An empty list may only mean that the server cannot be asked.
  if (!edition.wants && routes.length) {
    const pulled = new Set(job.journal.files());
    const gone = [...owners].flatMap(([path, files]) => (tasks.has(path) ? [] : files));
    for (const file of gone) if (pulled.has(file)) job.folder.remove(file);
  }
  return [...tasks.values()];
}

/** Writes the phrases of a site in one language, removes the pages that are gone, and lists those to fetch. */
export async function pullEdition(edition: Edition, job: Job): Promise<PageTask[]> {
  const { site, language } = edition;
  const { cms } = job.remote;
  const [routes, phrases, errorLayouts] = await Promise.all([
    cms.routes(site.name, language).fresh(),
    cms.dictionary(site.name, language).fresh(),
    cms.errorLayouts(site.name, language).fresh(),
  ]);
  const errorPages = errorPageTasks(edition, errorLayouts.value, job);
  // An error page's file serves the route of the same name too.
  const served = errorPages.flatMap(({ file, statedPath }) =>
    statedPath ? [] : pathOfPageFile(file.slice(folderOf(edition).length + 1)),
  );
  const paths = routes.value
    .map((route) => withoutFolder(site, tidyPath(decodeTypedPath(route))))
    .filter((path) => !served.includes(path));

  const dictionary = `${folderOf(edition)}/_dictionary`;
  if (Object.keys(phrases.value).length || job.folder.has(`${dictionary}.yaml`)) {
    const { local, media } = localize(phrases.value, job);
    job.folder.write(`${dictionary}.yaml`, phrasesAsYaml(local), `${dictionary}.yml`);
    await copyMedia(media, job);
  }
  return [...pageTasks(edition, paths, job), ...errorPages];
}
