import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Page } from './page';
import { sitePage } from './site-pages';

/** No visitor reads the answer to these, and some have not passed the chain's guard. */
const NOT_FOR_READERS = /^(\/[\w-]+)?\/(api\/|_next\/(?!data\/)|_editing)/;

/** The CMS's page for a failed request, if it has one. */
export async function errorPageFor(
  request: IncomingMessage,
  response: ServerResponse,
  locale: string | undefined,
): Promise<Page | null> {
  const { statusCode } = response;
  // A Cache-Control that the chain set for the page would otherwise stay on the error.
  if (statusCode >= 500) response.setHeader('cache-control', 'no-store');
  const kind = statusCode === 404 ? 404 : statusCode >= 500 && 500;
  // The build renders this page too, with no URL of a visitor's and no CMS.
  if (!kind || !request.headers.host || NOT_FOR_READERS.test(request.url ?? '')) return null;
  return sitePage(kind, request, locale);
}
