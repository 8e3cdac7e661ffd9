import { execFile } from 'node:child_process';
import { cleanEnv, TEST_SITE } from './build-test-site';
import { page } from './cms';
import { eventually } from './host';
import { publishPage, shows, webhook } from './publish';

export const EXPLAIN = { EXPLAIN_TOKEN: 'canary-explain-token' };

/** Runs `masthead explain --live` in a site's folder. */
export const explainLive = (host, path, args = [], { env = EXPLAIN, site = TEST_SITE } = {}) =>
  new Promise((resolve) => {
    const url = `http://localhost:${host.port}${path}`;
    execFile(
      process.execPath,
      ['bin/masthead.js', 'explain', '--live', url, ...args],
      { cwd: site, env: cleanEnv(env) },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, text: stdout + stderr }),
    );
  });

export const STALE_CONTENT = {
  'main/en/unheard.yaml': page('Old'),
  'main/en/refused.yaml': page('Old'),
  'main/en/failing.yaml': page('Old'),
  'main/en/titles.yaml': page([{ component: 'WithoutIds' }]),
  'main/en/titles/child.yaml': page('Child', { title: 'Old' }),
};

const edit = (cms, path) => cms.change({ [`main/en${path}.yaml`]: page('New', { title: 'New' }) });

/** The four ways in which a page goes stale, by the cause that must be found. Each leaves `path` old. */
export const STALE_WAYS = [
  {
    cause: 'no-webhook',
    path: '/unheard',
    spoil: (_, cms) => edit(cms, '/unheard'),
    says: /No webhook has arrived since \d{4}-.* UTC/,
  },
  {
    cause: 'wrong-secret',
    path: '/refused',
    async spoil(host, cms) {
      await edit(cms, '/refused');
      await webhook(host, { paths: ['/refused'] }, 'canary-wrong-secret');
    },
    says: /A webhook came with a wrong secret/,
  },
  {
    cause: 'loader-without-id',
    path: '/titles',
    async spoil(host, cms) {
      // A publish of a page that the host has never seen would mark its whole site stale.
      await host.get('/titles/child');
      await edit(cms, '/titles/child');
      await publishPage(host, '/titles/child');
      await eventually(() => shows(host, '/titles/child', 'New'));
    },
    says: /loader of WithoutIds selects no id at item.children.results, in the query Titles/,
  },
  {
    cause: 'failing-refresh',
    path: '/failing',
    async spoil(host, cms) {
      await edit(cms, '/failing');
      cms.fault = 401;
      await webhook(host, { paths: ['/failing'] });
    },
    says: /last good layout of \/failing.*HTTP 401.*Check the API key/,
  },
];
