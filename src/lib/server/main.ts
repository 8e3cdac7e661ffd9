import { existsSync } from 'node:fs';
import { createServer, maxHeaderSize } from 'node:http';
import { setFlagsFromString } from 'node:v8';
import next from 'next';
import { loadEnvFiles } from '../config/load-env-files';
import { ignoreUpgradeOffers } from '../http/upgrades';
import type { Runtime } from '../host/runtime';
import { type Host, runtimeOrExit } from '../next/define-host';
import { setStandaloneConfig } from '../next/internals/build-output';
import { readBuildConfig } from '../next/internals/built-config';
import { hasOutsideRewrite, readRouting, readSiteRoutes } from '../next/internals/routing';
import { startTracing } from '../next/start-tracing';
import { keepBuildFiles } from './build-files';
import { drainOnSignal } from './drain';
import { createListener } from './listener';
import { logConsole } from './observe';
import { createRequestLog } from './request-log';
import { createShortPath } from './short-path';
import { describeShortPath, whyNoShortPath } from './short-path-status';

/** A gateway that signs visitors in adds their tokens, which Node's 16 kB cannot hold. */
const HEADER_BYTES = Math.max(64 * 1024, maxHeaderSize);

function adoptBuild(): void {
  const config = readBuildConfig();
  const { MASTHEAD_BUILD, MASTHEAD_URL_STYLE = '{}' } = config.env;
  Object.assign(process.env, { NODE_ENV: 'production', MASTHEAD_BUILD, MASTHEAD_URL_STYLE });
  if (!existsSync('next.config.js')) setStandaloneConfig({ ...config, compress: false });
}

/**
 * Starts the production server. `masthead build` bundles this call with the site's host. It
 * passes `hasPlainProxy` if `src/proxy.ts` only runs the chain, which the short path needs.
 *
 * @example
 * await startServer(host);
 */
export async function startServer(host: Host, { hasPlainProxy = false } = {}): Promise<void> {
  // With room to spare, V8 lets the heap grow to four times what is held before it collects.
  setFlagsFromString('--heap-growing-percent=40');
  adoptBuild();
  loadEnvFiles();
  const runtime = runtimeOrExit(host);
  const { settings, log, lifecycle, storage } = runtime;
  lifecycle.hasOwnServer = true;
  logConsole(log);

  // After the warm-up, Redis is connected.
  void warmUp(runtime).then(() => storage.buildFiles && keepBuildFiles(storage.buildFiles, log));
  ignoreUpgradeOffers();
  // Next drops a WebSocket that it has nowhere to send. So if it can have none, it listens on a spare server.
  const httpServer = hasPlainProxy && !hasOutsideRewrite() ? createServer() : undefined;
  const app = next({ dev: false, port: settings.PORT, httpServer });
  await app.prepare();
  await startTracing(runtime);
  const whyNot = whyNoShortPath(settings.SHORT_PATH, hasPlainProxy);
  log.info(whyNot ?? describeShortPath(readSiteRoutes().map(({ source }) => source)));
  const routing = readRouting(settings.PORT);
  const shortPath = whyNot ? undefined : createShortPath(host.options.plugins, routing, runtime);
  const requestLog =
    settings.LOG_REQUESTS && log.isLevelEnabled('info') ? createRequestLog() : undefined;
  const listener = createListener(runtime, routing, shortPath, app.getRequestHandler(), requestLog);
  const server = createServer(
    { keepAliveTimeout: settings.KEEP_ALIVE_TIMEOUT, maxHeaderSize: HEADER_BYTES },
    listener,
  );
  const { PORT, BIND_ADDRESS, pipe } = settings;
  server.once('error', ({ message }) => {
    log.fatal(`Cannot listen on PORT ${pipe ?? PORT}: ${message}`);
    process.exit(1);
  });
  server.listen(pipe ? { path: pipe } : { port: PORT, host: BIND_ADDRESS }, () => {
    log.info({ port: pipe ?? PORT }, 'Listening');
    // For a parent that waits, such as `masthead demo`.
    if (process.connected) process.send?.('ready');
  });
  drainOnSignal(server, runtime, requestLog);
}

/** A host with more sites than this loads the rest as they are visited. */
const MAX_SITES = 10;

/** Fetches what every page needs while Next starts, so that the first visitor waits for one call only. */
async function warmUp({ sites, rules, cms, settings }: Runtime): Promise<void> {
  const all = await sites.all().catch(() => []);
  const loads = all
    .slice(0, MAX_SITES)
    .flatMap(({ name, language }) => [
      cms.dictionary(name, language).quick(),
      ...(settings.switches.redirects === false ? [] : [rules.ofSite(name)]),
    ]);
  // A failure is reported later, when a request needs the data.
  await Promise.allSettled(loads);
}
