import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { execute } from 'graphql';
import { createHandler } from 'graphql-http/lib/use/http';
import send from 'send';
import { announceReload } from './call-host';
import type { ContentSite } from './content';
import { serveDesk } from './desk';
import { CANVAS_PATH } from './desk-links';
import {
  type Desk,
  type DeskState,
  draftSites,
  newDeskState,
  publishedSites,
  yieldToFiles,
} from './desk-state';
import { recordedAnswer } from './recorded-answers';
import { createReloadSignal } from './reload-signal';
import { createRoot } from './resolvers';
import { type Platform, readSchema, resolveType } from './schemas';
import { localSecret } from './secret';
import { cloudFormEndpoints } from './services/cloud-form';
import { fileEndpoints } from './services/edge-files';
import { eventEndpoints } from './services/events';
import { layoutEndpoints } from './services/layout-services';
import { personalizeEndpoints } from './services/personalize';
import { searchEndpoints } from './services/search';
import { serveEndpoints } from './services/service';
import { upstreamEndpoint, upstreamSettings } from './services/upstreams';
import { createXdb } from './services/xdb';
import { xpFormEndpoint } from './services/xp-form';
import { watchContent } from './watch-content';

export interface LocalCms {
  origin: string;
  /** Serves what is published. */
  endpoint: string;
  /** Serves drafts too. */
  previewEndpoint: string;
  hostUrl: string;
  secret: string;
  platform: Platform;
  /** The settings for the site's own APIs, which it plays too. */
  upstreams: Record<string, string>;
  sites(): readonly ContentSite[];
  close(): Promise<void>;
}

export interface Options {
  contentDir: string;
  /** The port to listen on, if it is free. */
  port?: number;
  /** From an earlier start, to go on with. */
  deskState?: DeskState;
  /** When a file changes, call the host's webhook and then have open pages reload. */
  reloadsPages?: boolean;
  /** The port of the host that the desk works through. */
  hostPort?: string | number;
  basePath?: string;
  platform?: Platform;
  /** The site's own GraphQL schema. */
  schemaFile?: string;
  report?: (message: string) => void;
}

const GRAPHQL_PATH = '/sitecore/api/graph/edge';
const MEDIA_PATH = /^\/[-~]\/(?:jss)?media(\/.+)$/;
const PREVIEW_PATH = '/sitecore/api/graph/preview';

/** Serves a content folder as Experience Edge or XP would, on a free port. Throws if the content has faults. */
export async function startLocalCms({
  contentDir,
  port = 0,
  deskState = newDeskState(),
  reloadsPages = false,
  hostPort = 3000,
  basePath = '',
  platform = 'edge',
  schemaFile,
  report = console.log,
}: Options): Promise<LocalCms> {
  const schema = readSchema(platform, schemaFile && readFileSync(schemaFile, 'utf8'));
  const desk: Desk = {
    ...deskState,
    hostUrl: `http://localhost:${hostPort}${basePath}`,
    secret: localSecret(),
    files: () => content.sites(),
    fault: () => content.fault(),
    report,
  };
  const server = createServer();
  const reload = createReloadSignal(server);
  const content = await watchContent(contentDir, report, (before) => {
    yieldToFiles(desk);
    if (!reloadsPages) return;
    announceReload(desk, before, content.sites()).then(
      () => reload.send(),
      ({ message }: Error) => report(`Open pages were not reloaded. ${message}`),
    );
  });
  yieldToFiles(desk);

  const xdb = createXdb(report);
  const endpoints = [
    ...personalizeEndpoints,
    ...eventEndpoints(report),
    ...fileEndpoints(contentDir),
    ...cloudFormEndpoints(report),
    ...searchEndpoints(() => publishedSites(desk)),
    ...layoutEndpoints({
      published: () => publishedSites(desk),
      drafts: () => draftSites(desk),
      xdb,
    }),
    ...xdb.endpoints,
    xpFormEndpoint(report),
    upstreamEndpoint(contentDir, desk.secret),
  ];

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '/', 'http://localhost');
    if (/^\/desk(\/|$)/.test(url.pathname)) return serveDesk(url, request, response, desk);
    if ([GRAPHQL_PATH, PREVIEW_PATH].includes(url.pathname)) {
      const sites = url.pathname === PREVIEW_PATH ? draftSites(desk) : publishedSites(desk);
      const isEditing = request.headers.sc_editmode === 'true';
      const script = `http://${request.headers.host}${CANVAS_PATH}`;
      const rootValue = createRoot(sites, isEditing ? script : undefined);
      return createHandler({
        schema,
        rootValue,
        onSubscribe: (_, { query, variables }) => recordedAnswer(contentDir, query, variables),
        execute: (args) => execute({ ...args, typeResolver: resolveType }),
      })(request, response);
    }
    const mediaFile = MEDIA_PATH.exec(url.pathname)?.[1];
    const root = join(contentDir, '_media');
    if (mediaFile) return void send(request, mediaFile, { root, maxAge: '1h' }).pipe(response);
    return serveEndpoints(endpoints, request, response);
  }

  server.on('request', (request, response) => {
    serve(request, response).catch((error: Error) =>
      response.writeHead(500, { 'content-type': 'text/plain; charset=utf-8' }).end(error.message),
    );
  });
  const listen = async (on: number): Promise<unknown> =>
    once(server.listen(on, '127.0.0.1'), 'listening');
  await listen(port).catch(() => listen(0));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    origin,
    endpoint: origin + GRAPHQL_PATH,
    previewEndpoint: origin + PREVIEW_PATH,
    hostUrl: desk.hostUrl,
    secret: desk.secret,
    platform,
    upstreams: upstreamSettings(contentDir, origin, desk.secret),
    sites: content.sites,
    close() {
      reload.close();
      server.close().closeAllConnections();
      return content.close();
    },
  };
}
