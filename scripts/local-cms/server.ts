import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { watch } from 'chokidar';
import { buildSchema } from 'graphql';
import { createHandler } from 'graphql-http/lib/use/http';
import type { ContentSite } from './content';
import { loadContent } from './load-content';
import { answerService } from './personalize-services';
import { createRoot } from './resolvers';

export interface LocalCms {
  endpoint: string;
  sites(): readonly ContentSite[];
  close(): Promise<void>;
}

interface Options {
  contentDir: string;
  /** Any free port by default. */
  port?: number;
  report?: (message: string) => void;
}

const SCHEMA_FILE = 'src/lib/cms/edge-schema.graphql';
const GRAPHQL_PATH = '/sitecore/api/graph/edge';
/** An editor's save is often several writes. */
const SETTLE_MS = 50;

async function serveService(
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const answer = answerService(
    request.method ?? '',
    path,
    await json(request).catch(() => undefined),
  );
  response
    .writeHead(answer ? 200 : 404, { 'content-type': 'application/json' })
    .end(JSON.stringify(answer ?? {}));
}

/** Serves a content folder as Experience Edge would. Throws if the content has faults. */
export async function startLocalCms({
  contentDir,
  port = 0,
  report = console.log,
}: Options): Promise<LocalCms> {
  let sites = loadContent(contentDir);

  function reload(): void {
    try {
      sites = loadContent(contentDir);
      report('Content reloaded.');
    } catch (error) {
      report(`${(error as Error).message}\nThe last good content is still served.`);
    }
  }

  const schema = buildSchema(readFileSync(SCHEMA_FILE, 'utf8'));
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://localhost');
    if (pathname !== GRAPHQL_PATH) return void serveService(pathname, request, response);
    void createHandler({ schema, rootValue: createRoot(sites) })(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  let pending: NodeJS.Timeout | undefined;
  const watcher = watch(contentDir, { ignoreInitial: true }).on('all', () => {
    clearTimeout(pending);
    pending = setTimeout(reload, SETTLE_MS);
  });
  await new Promise<void>((resolve) => watcher.once('ready', resolve));

  return {
    endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}${GRAPHQL_PATH}`,
    sites: () => sites,
    async close() {
      clearTimeout(pending);
      server.close().closeAllConnections();
      await watcher.close();
    },
  };
}
