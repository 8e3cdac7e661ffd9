import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { loadEnvConfig } from '@next/env';
import next from 'next';
import { startRuntime } from '@/lib/start-runtime';

const DRAIN_LIMIT_MS = 10_000;

/** Next inlines the build facts into its own bundles. This one has to look them up. */
function readBuildFacts(): string | undefined {
  const manifest = readFileSync('.next/required-server-files.json', 'utf8');
  return (JSON.parse(manifest) as { config: { env: Record<string, string> } }).config.env
    .MASTHEAD_BUILD;
}

async function main(): Promise<void> {
  Object.assign(process.env, { NODE_ENV: 'production', MASTHEAD_BUILD: readBuildFacts() });
  loadEnvConfig(process.cwd());
  const { settings, log } = startRuntime();

  const app = next({ dev: false, port: settings.PORT });
  await app.prepare();
  const handle = app.getRequestHandler();

  const server = createServer((request, response) => {
    handle(request, response).catch((err: unknown) => {
      log.error({ err }, 'A request failed outside any page');
      if (response.headersSent) response.destroy();
      else response.writeHead(500, { 'cache-control': 'no-store' }).end();
    });
  });
  server.once('error', ({ message }) => {
    log.fatal(`Cannot listen on PORT ${settings.PORT}: ${message}`);
    process.exit(1);
  });
  server.listen(settings.PORT, settings.BIND_ADDRESS, () => {
    log.info({ port: settings.PORT }, 'Listening');
  });

  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      server.close(() => process.exit(0));
      setInterval(() => server.closeIdleConnections(), 100);
      setTimeout(() => server.closeAllConnections(), DRAIN_LIMIT_MS);
    });
  }
}

void main();
