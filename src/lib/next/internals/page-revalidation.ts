/*
 * All that the page cache takes from Next without a documented API. The publish tests in
 * `tests/slow` fail if a release of Next changes it.
 */
import { readFileSync } from 'node:fs';
import { unescape } from 'node:querystring';
import { toSitePath, withBasePath } from '../../urls/url-style';

interface RouterServer {
  nextConfig?: { experimental?: { proxyClientMaxBodySize?: number } };
  revalidate?(request: { urlPath: string; headers: object; opts: object }): Promise<void>;
}

const ROUTER_SERVERS = Symbol.for('@next/router-server-methods');
const PREVIEW_PROPS = '.next/server/preview-props.json';

export const routerServer = (): RouterServer | undefined =>
  (globalThis as { [ROUTER_SERVERS]?: Record<string, RouterServer> })[ROUTER_SERVERS]?.[''];

const ESCAPED_IN_KEYS = /[/#?\\]|%(2f|23|3f|5c)/gi;

/** A page's key as Next spells it, from its decoded segments. */
export const pageKey = (locale: string, segments: readonly string[]): string =>
  `/${[locale, ...segments].map((each) => each.replace(ESCAPED_IN_KEYS, encodeURIComponent)).join('/')}`;

/** The same, from a path as the chain spells it. */
export function pageKeyOf(path: string): string {
  if (!path.includes('%')) return path;
  const [, locale = '', ...segments] = path.split('/').map(decodeURIComponent);
  return pageKey(locale, segments);
}

/** The decoded segments of where the chain has sent a request, from its locale on. */
export const segmentsOfRewrite = (rewrite: string): string[] =>
  toSitePath(new URL(rewrite, 'http://localhost').pathname)
    .split('/')
    .slice(1)
    .map((each) => unescape(each));

const urlOfKey = (key: string): string =>
  key
    .split('/')
    .map((each) =>
      encodeURIComponent(each.replace(/%(2F|23|3F|5C|25(?=2f|23|3f|5c))/gi, decodeURIComponent)),
    )
    .join('/');

let bypassToken: string | undefined;

/** What `res.revalidate` does, for an instance that has heard of a publish but has no request. */
export async function renderAgain(key: string): Promise<void> {
  bypassToken ??= (
    JSON.parse(readFileSync(/* turbopackIgnore: true */ PREVIEW_PROPS, 'utf8')) as {
      previewModeId: string;
    }
  ).previewModeId;
  const headers = { 'x-prerender-revalidate': bypassToken };
  await routerServer()?.revalidate?.({ urlPath: withBasePath(urlOfKey(key)), headers, opts: {} });
}
