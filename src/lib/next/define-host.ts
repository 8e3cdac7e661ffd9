import { readBuildFacts } from '../config/build-facts';
import { checkEnvFiles, loadBuiltEnvFiles } from '../config/env-files';
import { isSettingsError } from '../config/environment';
import type { HostOptions, HostSetup } from '../host/options';
import { findRuntime, shareRuntime } from '../host/running';
import type * as Parts from '../host/runtime';
import type { Runtime } from '../host/runtime';
import { findPlatform } from '../platforms/find-platform';
import * as services from '../services';
import { renderAgain } from './internals/page-revalidation';
import { watchNextServer } from './internals/responses';
import { tagSharedRenders } from './internals/shared-renders';
import { startTracing } from './start-tracing';

/**
 * A site's host, as `defineHost` returns it. The proxy, the pages and the server all take it.
 *
 * @example
 * const localesOf = (host: Host) => host.getRuntime().settings.locales;
 */
export interface Host {
  options: HostSetup;
  /** Makes the runtime on its first call. It throws if a setting is bad. */
  getRuntime: () => Runtime;
  /** For `src/instrumentation.ts`. It ends the process if a setting is bad. */
  start: () => void;
}

/** Gives the runtime, or ends the process with every bad setting named. */
export function runtimeOrExit({ getRuntime }: Pick<Host, 'getRuntime'>): Runtime {
  try {
    return getRuntime();
  } catch (error) {
    if (!isSettingsError(error)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}

/**
 * Defines a site's host from its config, plugins and other server-side options. The environment is
 * not read until the host starts.
 *
 * @example
 * // src/site/host.ts
 * export const host = defineHost({ config, plugins: [multisite, preview, redirects] });
 */
export function defineHost(given: HostOptions): Host {
  const options = { ...given, services: Object.values(services) };
  function getRuntime(): Runtime {
    const running = findRuntime();
    if (running) return running;
    checkEnvFiles();
    loadBuiltEnvFiles();
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- each bundle has a copy, and only the first needs to load it
    const { createRuntime } = require('../host/runtime') as typeof Parts;
    const { env } = process;
    const surroundings = { env, build: readBuildFacts(), platform: findPlatform(env), renderAgain };
    return shareRuntime(createRuntime(options, surroundings));
  }
  function start(): void {
    const runtime = runtimeOrExit({ getRuntime });
    void startTracing(runtime);
    if (runtime.settings.platform?.cache?.tagPage) tagSharedRenders(runtime);
    else if (!runtime.lifecycle.hasOwnServer) watchNextServer(runtime);
  }
  return { options, getRuntime, start };
}
