import { createAnswerCache } from '@/lib/cache/answer-cache';
import { type Cms, createCms } from '@/lib/cms/client';
import { createDraftCms } from '@/lib/cms/draft-cms';
import { createTransport } from '@/lib/cms/transport';
import { type BuildFacts, readBuildFacts } from '@/lib/config/build-facts';
import { checkEnvFiles } from '@/lib/config/env-files';
import type { Environment } from '@/lib/config/parse-environment';
import { checkProjectConfig, type ProjectConfig } from '@/lib/config/project-config';
import { loadSettings, type Settings } from '@/lib/config/settings';
import { createMemoryEditingStore, type EditingStore } from '@/lib/editing/editing-store';
import { createLogger, type Logger } from '@/lib/log';
import { isSwitchedOn, unknownPluginSwitches } from '@/lib/middleware/plugin-switches';
import { plugins } from '@/lib/middleware/plugins';
import { createRuleBook, type RuleBook } from '@/lib/redirects/rule-book';
import { loadOwnRoutes, type OwnRoutes } from '@/lib/routing/own-routes';
import { createSiteDirectory, type SiteDirectory } from '@/lib/sites/directory';
import projectConfig from '../../masthead.config';

/** What plugins and the props factory are handed. */
export interface Runtime {
  settings: Settings;
  config: ProjectConfig;
  log: Logger;
  cms: Cms;
  /** The CMS that drafts come from. Nothing from it is cached. */
  drafts: Cms;
  editingStore: EditingStore;
  sites: SiteDirectory;
  rules: RuleBook;
  ownRoutes: OwnRoutes;
}

export function createRuntime(env: Environment, build: BuildFacts, ownLog?: Logger): Runtime {
  const config = checkProjectConfig(projectConfig);
  const settings = loadSettings(
    env,
    build,
    plugins,
    config.flags.map(({ name }) => name),
  );
  const log = ownLog ?? createLogger(settings.LOG_LEVEL);
  const cms = createCms(createTransport(settings), createAnswerCache({ log }), settings);
  const sites = createSiteDirectory({ cms, settings, log });
  const rules = createRuleBook({ cms, settings, log });

  const names = (on: boolean): string[] =>
    plugins.filter((plugin) => isSwitchedOn(plugin, settings) === on).map(({ name }) => name);
  log.info({ chain: names(true), off: names(false) }, 'Plugin chain');
  for (const name of unknownPluginSwitches(env, plugins)) log.warn(`${name} names no plugin`);
  if (!settings.switches.access && (settings.ACCESS_BASIC_AUTH ?? config.protectedPaths.length)) {
    log.warn('A password or protected paths are set, but PLUGIN_ACCESS is off: nothing is guarded');
  }

  return {
    settings,
    config,
    log,
    cms,
    sites,
    rules,
    drafts: createDraftCms(settings),
    editingStore: createMemoryEditingStore(settings.EDITING_MAX_BODY_MB),
    ownRoutes: loadOwnRoutes(build),
  };
}

// The server, the proxy and the pages are separate bundles, which share only `globalThis`.
const shared = globalThis as { mastheadRuntime?: Runtime };

export function getRuntime(): Runtime {
  if (shared.mastheadRuntime) return shared.mastheadRuntime;
  checkEnvFiles();
  return (shared.mastheadRuntime = createRuntime(process.env, readBuildFacts()));
}
