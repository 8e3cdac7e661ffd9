import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { stringify } from 'yaml';
import { settingsFor } from '../../scripts/local-cms/host-settings';
import { startLocalCms } from '../../scripts/local-cms/server';

export const richText = (html, more = {}) => ({
  component: 'RichText',
  fields: { Text: html },
  ...more,
});

/** A page file. `body` is one paragraph's text, or a list of renderings. */
export const page = (body, more = {}) => ({
  title: 'A page',
  placeholders: { 'headless-main': typeof body === 'string' ? [richText(`<p>${body}</p>`)] : body },
  ...more,
});

/** Writes files under a new folder. An object is written as YAML. */
export function contentFolder(files) {
  const dir = mkdtempSync(join(tmpdir(), 'masthead-'));
  const write = (name, content) => {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(dir, name), isRaw ? content : stringify(content));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { dir, write, remove: () => rmSync(dir, { recursive: true, force: true }) };
}

/**
 * The local CMS, behind a relay that counts calls and can fail. Each site's name gets a random
 * ending, because the tests share one build and so one page cache on disk.
 */
export async function startCms(files, sameSitesAs = undefined) {
  const ending = sameSitesAs?.siteName('') ?? `-${randomBytes(3).toString('hex')}`;
  const renamed = (file) => file.replace(/^[^/]+/, (site) => site + ending);
  const folder = contentFolder(
    Object.fromEntries(Object.entries(files).map(([file, content]) => [renamed(file), content])),
  );
  const local = await startLocalCms({ contentDir: folder.dir, report: () => undefined });

  const relay = createServer(async (request, response) => {
    const body = await text(request);
    cms.calls.push({ ...JSON.parse(body), headers: request.headers });
    if (cms.fault) return response.writeHead(cms.fault).end('Trouble');
    const headers = {
      'content-type': 'application/json',
      sc_editmode: request.headers.sc_editmode ?? '',
    };
    const answer = await fetch(local.endpoint, { method: 'POST', headers, body });
    response.writeHead(answer.status, headers).end(await answer.text());
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');

  const cms = {
    calls: [],
    /** An HTTP status to answer every call with. */
    fault: undefined,
    siteName: (name) => name + ending,
    settings: {
      GRAPH_QL_ENDPOINT: `http://127.0.0.1:${relay.address().port}/graphql`,
      SITECORE_SITE_NAME: `main${ending}`,
    },
    /** The settings that point the personalization providers at the local CMS. */
    services: Object.fromEntries(
      Object.entries(settingsFor(local)).filter(([name]) => /EDGE|CDP/.test(name)),
    ),
    write: (file, content) => folder.write(renamed(file), content),
    async close() {
      relay.close().closeAllConnections();
      await local.close();
      folder.remove();
    },
  };
  return cms;
}
