import type { ServerResponse } from 'node:http';
import { hasInternalSegment, LIVE, PREVIEW } from '@/lib/routing/internal-path';
import { splitUrl, withQuery } from '@/lib/routing/query';

const PAGE_FOLDERS: readonly string[] = [LIVE, PREVIEW];

/** The router must hear which of Next's pages a click leads to, but not the site or the variants. */
function forRouter(rewrite: string): string {
  const { path, query } = splitUrl(rewrite);
  const kept = path
    .split('/')
    .filter((each) => PAGE_FOLDERS.includes(each) || !hasInternalSegment(each));
  // A page in one of those folders has at least one segment.
  if (PAGE_FOLDERS.includes(kept.at(-1) ?? '')) kept.push('_site_');
  return withQuery(kept.join('/'), query);
}

export function hideRewrite(response: ServerResponse): void {
  response.removeHeader('x-middleware-rewrite');
  const rewrite = response.getHeader('x-nextjs-rewrite');
  if (typeof rewrite === 'string') response.setHeader('x-nextjs-rewrite', forRouter(rewrite));
}
