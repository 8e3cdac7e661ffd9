import type { NextPageContext } from 'next';
import { NOT_FOUND_ROUTE } from '../urls/file-paths';
import { withBasePath } from '../urls/url-style';
import type { Page } from '../page-props/page';
import type { Pages } from './define-pages';

/**
 * The props of `_error`: the HTTP status, and the CMS's error page if it has one.
 *
 * @example
 * const ErrorPage = ({ status }: ErrorProps) => <CmsPage status={status} />;
 */
export interface ErrorProps {
  status: number;
  initialState: { page: Page | null };
}

/** After a client-side navigation the router has only the 404 status, so the page is fetched here. */
async function fetchNotFoundPage(locale = ''): Promise<Page | null> {
  // The referrer tells which of a host name's sites is asking.
  const answer = await fetch(withBasePath(`${NOT_FOUND_ROUTE}?locale=${locale}`), {
    referrerPolicy: 'same-origin',
  });
  return answer.ok ? ((await answer.json()) as Page | null) : null;
}

/**
 * Loads the props of `_error`, on the server or in the browser. Pass `pages` only on the server.
 *
 * @example
 * ErrorPage.getInitialProps = async (context: NextPageContext) => {
 *   const server = typeof window === 'undefined' ? await import('@/site/pages') : undefined;
 *   return getErrorProps(context, server?.pages);
 * };
 */
export async function getErrorProps(
  { req, res, err, locale }: NextPageContext,
  pages: Pick<Pages, 'getErrorPage'> | undefined,
): Promise<ErrorProps> {
  // The page may well exist, and a crawler takes a 503 as a request to slow down.
  if (res && err?.name === 'CmsBusyError') res.setHeader('retry-after', '5').statusCode = 503;
  const status = res?.statusCode ?? (err ? 500 : 404);
  let page: Page | null = null;
  if (pages && req && res) page = await pages.getErrorPage(req, res, locale);
  else if (!pages && !err) page = await fetchNotFoundPage(locale).catch(() => null);
  return { status, initialState: { page } };
}
