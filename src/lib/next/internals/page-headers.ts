import type { ServerResponse } from 'node:http';
import { cacheStatusOf } from '../../cache/held-page';
import { partsOf } from '../../cache/render-record';
import type { Runtime } from '../../host/runtime';
import { serverTiming } from '../../http/http-headers';
import { LIVE, parseInternalPath } from '../../sitecore/internal-path';
import { pageKey, segmentsOfRewrite } from './page-revalidation';

/** A gateway may allow only 4 kB of headers. */
const MAX_PARTS = 20;

/** The published page that a rewrite leads to, and its key in the page cache and the render log. */
export function publishedPageAt(
  rewrite: string,
): { key: string; segments: string[]; locale: string; isLive: boolean } | undefined {
  const [locale = '', ...all] = segmentsOfRewrite(rewrite);
  const isLive = all[0] === LIVE;
  const segments = isLive ? all.slice(1) : all;
  return (
    parseInternalPath(segments) && { key: pageKey(locale, segments), segments, locale, isLive }
  );
}

/** Sets `Cache-Status` and `Server-Timing` on a page that Next is about to send. `startedAt` is when the request came. */
export function describeServing(
  response: ServerResponse,
  startedAt: number,
  { pages, renders, settings }: Pick<Runtime, 'pages' | 'renders' | 'settings'>,
): void {
  const rewrite = response.getHeader('x-middleware-rewrite');
  const page = typeof rewrite === 'string' && !settings.platform && publishedPageAt(rewrite);
  if (!page || !['GET', 'HEAD'].includes(response.req.method ?? '')) return;
  const cache = response.getHeader('x-nextjs-cache');
  const latest = renders.latest(page.key);
  // Next sends a stale page at once, and renders the next behind the visitor's back.
  const awaited = latest && latest.at >= startedAt && cache !== 'STALE' ? latest : undefined;

  if (process.env.NODE_ENV === 'development') {
    response.setHeader('cache-status', cacheStatusOf('fwd=bypass'));
  } else if (!page.isLive) {
    const isHeld = cache === 'HIT' || cache === 'STALE';
    const outcome = !isHeld ? 'fwd=uri-miss' : awaited ? 'fwd=stale' : 'hit';
    response.setHeader('cache-status', cacheStatusOf(outcome, pages.held(page.key, '')));
  }
  if (settings.SERVER_TIMING) {
    const parts = awaited ? partsOf(awaited).slice(0, MAX_PARTS) : [];
    const total = { name: 'total', ms: Date.now() - startedAt };
    const ofPlugins = response.getHeader('server-timing') ?? [];
    response.setHeader(
      'server-timing',
      [ofPlugins, serverTiming([...parts, total])].flat().join(', '),
    );
  }
}
