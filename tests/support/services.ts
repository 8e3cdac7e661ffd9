import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { settingsFor } from '../../local-cms/host-settings';
import { startLocalCms } from '../../local-cms/server';
import { contentFolder } from './cms';

/** The local CMS with all of its services, behind a relay that notes each call and can answer in its place. */
export async function startServices(files, options = {}) {
  const folder = contentFolder(files);
  const reports = [];
  const local = await startLocalCms({
    contentDir: folder.dir,
    report: (line) => reports.push(line),
    ...options,
  });

  async function pass(request, response) {
    const { method, headers } = request;
    const url = new URL(request.url, local.origin);
    const body = await buffer(request);
    const call = {
      method,
      headers,
      path: url.pathname,
      query: Object.fromEntries(url.searchParams),
      body: String(body),
    };
    services.calls.push(call);
    const instead = services.answer?.(call);
    if (instead === 'hang') return;
    if (instead) {
      const [status, text = '', more = {}] = instead;
      return response.writeHead(status, { 'access-control-allow-origin': '*', ...more }).end(text);
    }
    const [answer] = await once(send(url, { method, headers, agent: false }).end(body), 'response');
    answer.pipe(response.writeHead(answer.statusCode, answer.rawHeaders));
  }
  const relay = createServer((request, response) =>
    pass(request, response).catch(() => response.destroy()),
  );
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${relay.address().port}`;
  const relayed = (url) => url.replace(local.origin, origin);

  const services = {
    origin,
    secret: local.secret,
    /** What the local CMS has printed: xDB's events, and the forms that it was sent. */
    reports,
    calls: [],
    callsTo: (pattern) => services.calls.filter(({ path }) => pattern.test(path)),
    /** The events that were posted, by the host or by a browser. */
    events: () =>
      services
        .callsTo(/v1\.2\/events$/)
        .filter(({ method }) => method === 'POST')
        .map(({ body }) => JSON.parse(body)),
    /** Given each call. It may give `[status, body, headers]`, or 'hang'. */
    answer: undefined,
    settings: settingsFor({
      ...local,
      origin,
      endpoint: relayed(local.endpoint),
      previewEndpoint: relayed(local.previewEndpoint),
    }),
    write: folder.write,
    reset() {
      services.answer = undefined;
      services.calls.length = reports.length = 0;
    },
    async close() {
      relay.close().closeAllConnections();
      await local.close();
      folder.remove();
    },
  };
  return services;
}

/** A site in each of the test build's languages. */
export const MAIN_SITE = {
  'main/site.yaml': { hostName: 'localhost', language: 'en' },
  'main/en/index.yaml': { title: 'Home' },
  'main/da-DK/index.yaml': { title: 'Hjem' },
  'main/fr-CA/index.yaml': { title: 'Accueil' },
};
