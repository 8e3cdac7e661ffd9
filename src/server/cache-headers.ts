import type { ServerResponse } from 'node:http';
import { pageKey } from '@/lib/cache/next-internals';
import { formatCdnTags } from '@/lib/publish/cdn-tags';
import { parseInternalPath } from '@/lib/routing/internal-path';
import type { Runtime } from '@/lib/runtime';

const STALE_IF_ERROR_SECONDS = 86_400;

function tagPage(response: ServerResponse, header: string, { pages }: Runtime): void {
  const rewrite = response.getHeader('x-middleware-rewrite');
  if (typeof rewrite !== 'string') return;
  const { pathname } = new URL(rewrite, 'http://localhost');
  const [locale = '', ...segments] = pathname.split('/').slice(1).map(decodeURIComponent);
  const site = parseInternalPath(segments)?.site;
  if (site === undefined) return;
  response.setHeader(header, formatCdnTags(header, site, pages.tagsOf(pageKey(locale, segments))));
}

/** Makes the headers of an answer right for a CDN and for the browsers behind it. */
export function setCacheHeaders(response: ServerResponse, runtime: Runtime): void {
  const { CACHE_TAGS_HEADER, TRUST_FORWARDED_HOST } = runtime.settings;
  const given = String(response.getHeader('cache-control') ?? '');
  if (response.statusCode >= 500 || !given)
    return void response.setHeader('cache-control', 'no-store');
  if (!given.includes('s-maxage')) return;

  // Next's own value has `stale-while-revalidate`, which lets a browser show a page from before a publish.
  const seconds = /^s-maxage=(\d+)/.exec(given)?.[1];
  if (seconds) {
    const value = `max-age=0, s-maxage=${seconds}, stale-if-error=${STALE_IF_ERROR_SECONDS}`;
    response.setHeader('cache-control', value);
  }
  if (TRUST_FORWARDED_HOST) response.appendHeader('vary', 'X-Forwarded-Host');
  if (CACHE_TAGS_HEADER) tagPage(response, CACHE_TAGS_HEADER, runtime);
}
