import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createHandler } from 'graphql-http/lib/use/http';
import { createRoot } from '../../local-cms/resolvers';
import { readSchema } from '../../local-cms/schemas';
import { redirectRules, SITE, siteWithPage } from './content';

export interface BenchCms {
  /** What both hosts need to find it. */
  settings: Record<string, string>;
  /** How many sites there are besides the usual one. All have its content. */
  sites: number;
  rules: number;
  blocks: number;
  /** What a page has in place of its blocks of text. */
  placeholdersOf?: (page: number) => Record<string, object[]>;
  latencyMs: number;
  calls: number;
  close(): void;
}

interface Root {
  layout(args: { routePath: string; site: string }): unknown;
  site: { siteInfo(args: object): object };
}

/** The local CMS's resolvers, over a site that has `/page-<n>` for every number. */
export async function startBenchCms(): Promise<BenchCms> {
  const rootWith = (n: number): Root =>
    createRoot([siteWithPage(n, cms.blocks, cms.placeholdersOf?.(n))]) as Root;
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const cms: BenchCms = {
    settings: { SITECORE_API_HOST: origin, SITECORE_API_KEY: 'bench', SITECORE_SITE_NAME: SITE },
    sites: 0,
    rules: 200,
    blocks: 20,
    latencyMs: 0,
    calls: 0,
    close: () => server.close().closeAllConnections(),
  };

  const base = rootWith(0);
  const rootValue = {
    ...base,
    layout: (args: { routePath: string }) =>
      rootWith(Number(/\d*$/.exec(args.routePath)?.[0])).layout({ ...args, site: SITE }),
    // A published item is a page of a site that the host does not serve, so that it outdates nothing.
    item: () => ({
      path: '/sitecore/content/other/page',
      url: { siteName: 'other', path: '/page' },
    }),
    site: {
      ...base.site,
      siteInfoCollection: () => [
        { name: SITE, hostname: '*', rootPath: '/', language: 'en' },
        ...Array.from({ length: cms.sites }, (_, n) => ({
          name: `site-${n}`,
          hostname: `site-${n}.test`,
          rootPath: `/${n}`,
          language: 'en',
        })),
      ],
      siteInfo: () => ({
        ...base.site.siteInfo({ site: SITE }),
        redirects: () => redirectRules(cms.rules),
      }),
    },
  };
  const handle = createHandler({ schema: readSchema(), rootValue });
  server.on('request', (request, response) => {
    cms.calls += 1;
    void sleep(cms.latencyMs).then(() => handle(request, response));
  });
  return cms;
}
