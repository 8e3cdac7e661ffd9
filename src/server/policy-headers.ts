import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Policy } from '@/lib/headers/policy';
import { hasInternalSegment } from '@/lib/routing/internal-path';
import type { Runtime } from '@/lib/runtime';

export const policyFor = (
  { method = '', url = '', headers }: IncomingMessage,
  runtime: Runtime,
): Policy =>
  runtime.headerPolicy({
    method,
    path: url.split('?', 1)[0] ?? '',
    isSecure: false,
    header: (name) => headers[name]?.toString(),
  });

export function setPolicyHeaders(response: ServerResponse, { headers }: Policy): void {
  for (const [name, value] of headers) {
    if (name === 'vary') response.appendHeader(name, value);
    else if (!response.hasHeader(name)) response.setHeader(name, value);
  }
}

/** The router needs to hear which of Next's pages a click leads to, but not the internal path. */
export function hideRewrite(response: ServerResponse): void {
  response.removeHeader('x-middleware-rewrite');
  const rewrite = response.getHeader('x-nextjs-rewrite');
  if (typeof rewrite !== 'string') return;
  const [path = '', query] = rewrite.split('?');
  const [, locale, folder = '', ...rest] = path.split('/');
  const shown = rest.filter((segment) => !hasInternalSegment(segment));
  // The uncached pages are known by their folder, and need a segment under it.
  const page = folder.startsWith('_site_')
    ? shown
    : [folder, ...(shown.length || !hasInternalSegment(folder) ? shown : ['_site_'])];
  response.setHeader(
    'x-nextjs-rewrite',
    ['', locale, ...page].join('/').replace(/\/$/, '') + (query ? `?${query}` : ''),
  );
}
