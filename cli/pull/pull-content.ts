import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import pMap from 'p-map';
import { cmsIdOf } from '../../src/lib/cms/connection';
import { findLocale } from '../../src/lib/urls/url';
import type { SiteLoaders } from '../../src/lib/page-props/load-component-data';
import { openFolder, type Outcome } from './folder';
import { isDone, type Job } from './job';
import { openJournal } from './journal';
import { pullEdition } from './pull-edition';
import { type PageTask, pullPage } from './pull-page';
import { pullSite } from './pull-site';
import type { Remote } from './remote';
import { isFolderName } from './safe-names';
import { editionsIn, isWithin, languagesOf, pathIn, type Scope, sitesIn } from './scope';
import { secretsOf } from '../../src/lib/project/secrets';

interface PullRequest extends Scope {
  dir: string;
  loaders: SiteLoaders;
  restart?: boolean;
  onProgress?: (done: number, total: number) => void;
}

export interface PullResult {
  pages: { total: number; pulled: number; resumed: number };
  files: Record<Exclude<Outcome, 'kept'>, number>;
  /** Files that were written or changed by hand, and differ from the CMS. */
  kept: string[];
  warnings: string[];
  failures: { what: string; reason: string }[];
}

const JOURNAL_FILE = '.pulled.jsonl';
/** Few enough that their loaders' queries fit in the limiter's queue. */
const AT_ONCE = 4;

/** Copies the CMS into a content folder. A part that fails is reported, and the rest goes on. */
export async function pullContent(remote: Remote, request: PullRequest): Promise<PullResult> {
  const { dir, loaders, language, onProgress } = request;
  const sites = await pMap(
    await sitesIn(request, remote),
    async (site) => ({ site, languages: await languagesOf(site, remote) }),
    { concurrency: AT_ONCE },
  );
  const known = [...new Set(sites.flatMap(({ languages }) => languages))];
  if (language && !findLocale(known, language))
    throw new Error(`There is no language ${language}. The languages are: ${known.join(', ')}`);

  mkdirSync(dir, { recursive: true });
  const secrets = secretsOf(remote.settings);
  const journal = openJournal(join(dir, JOURNAL_FILE), cmsIdOf(remote.settings));
  if (request.restart) journal.clearProgress();
  const folder = openFolder(dir, journal, secrets);
  const warnings = new Set<string>();
  const failures: PullResult['failures'] = [];
  const warn = (message: string): void => void warnings.add(secrets.removeFrom(message));
  const shared = { downloads: new Map(), queries: new Map() };
  const job: Job = { remote, loaders, folder, journal, secrets, warn, ...shared };

  async function attempt(what: string, step: () => Promise<unknown>): Promise<boolean> {
    try {
      await step();
      return true;
    } catch (error) {
      const reason = secrets.removeFrom((error as Error).message);
      failures.push({ what: secrets.removeFrom(what), reason });
      return false;
    }
  }

  let tasks: PageTask[] = [];
  for (const { site, languages } of sites) {
    if (!isFolderName(site.name)) {
      warn(`The site ${site.name} is left out, as no folder can have that name.`);
      continue;
    }
    const hasSite = await attempt(site.name, () => pullSite(site, job));
    // Pages with no `site.yaml` above them would be a fault in the content.
    if (!hasSite && !folder.outcomes.has(`${site.name}/site.yaml`)) continue;
    for (const edition of editionsIn(request, site, languages)) {
      await attempt(`${site.name} ${edition.language}`, async () => {
        tasks = tasks.concat(await pullEdition(edition, job));
      });
    }
  }
  const top = pathIn(request);
  if (!failures.length && !tasks.some(({ path, layout }) => !layout && isWithin(path, top)))
    failures.push({ what: top, reason: 'The CMS lists no page at or under this path' });

  const pages = { total: tasks.length, pulled: 0, resumed: 0 };
  let ended = 0;
  async function pullOne(task: PageTask): Promise<void> {
    await attempt(task.file, async () => {
      if (isDone(task.file, job)) return void (pages.resumed += 1);
      await pullPage(task, job);
      pages.pulled += 1;
    });
    onProgress?.((ended += 1), tasks.length);
  }
  onProgress?.(0, tasks.length);
  await pMap(tasks, pullOne, { concurrency: AT_ONCE });
  if (!failures.length) journal.clearProgress();

  const filesThatAre = (wanted: Outcome): string[] =>
    [...folder.outcomes].flatMap(([file, outcome]) => (outcome === wanted ? file : []));
  return {
    pages,
    files: {
      written: filesThatAre('written').length,
      unchanged: filesThatAre('unchanged').length,
      removed: filesThatAre('removed').length,
    },
    kept: filesThatAre('kept').sort(),
    warnings: [...warnings].sort(),
    failures,
  };
}
