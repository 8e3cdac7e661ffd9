import type { IncomingMessage, ServerResponse } from 'node:http';
import type { GetServerSideProps } from 'next';
import { withdrawFromCdn } from '../../cache/cdn-headers';
import { encodePath } from '../../urls/path';
import { withoutFolder } from '../../urls/site-urls';
import { visitOf } from '../../http/read-visit';
import { withDictionaryApart } from '../../page-props/dictionary-file';
import type { Page } from '../../page-props/page';
import { sitePage } from '../../page-props/site-pages';
import { pageLoaded } from '../../react/page-slice';
import { isOutsideBasePath } from '../internals/responses';
import type { PageHost } from './page-host';

/** These get no CMS error page: no visitor sees them, and some have not passed the `access` plugin. */
const NOT_FOR_READERS = /^(\/[\w-]+)?\/(api\/|_next\/(?!data\/)|_editing)/;

/** The CMS's page for a failed request, if it has one. */
export async function errorPageFor(
  request: IncomingMessage,
  response: ServerResponse,
  locale: string | undefined,
  { getDependencies }: PageHost,
): Promise<Page | null> {
  const { statusCode } = response;
  // A Cache-Control that the chain set for the page would otherwise stay on the error.
  if (statusCode >= 500) response.setHeader('cache-control', 'no-store');
  const kind = statusCode === 404 ? 404 : statusCode >= 500 && 500;
  // The build renders this page too, with no URL of a visitor's and no CMS.
  if (!kind || !request.headers.host || NOT_FOR_READERS.test(request.url ?? '')) return null;
  if (isOutsideBasePath(request)) return null;
  const runtime = getDependencies();
  if (kind === 500) withdrawFromCdn(response, runtime.settings);
  const page = await sitePage(kind, request, locale, runtime);
  return page && withDictionaryApart(page, runtime);
}

/** The `getServerSideProps` of a hand-written page that shows the site's header or footer. */
export function frameProps<Props extends object = object>(
  { wrapper, getDependencies }: PageHost,
  own?: GetServerSideProps<Props>,
): GetServerSideProps<Props> {
  return wrapper.getServerSideProps<Props>((store) => async (context) => {
    const runtime = getDependencies();
    const [frame, result] = await Promise.all([
      sitePage('frame', context.req, context.locale, runtime),
      own?.(context),
    ]);
    if (frame) {
      const path = withoutFolder(frame.site, visitOf(context.req, runtime).path);
      const translations = runtime.settings.locales.map((locale) => ({
        locale,
        path: encodePath(path),
      }));
      store.dispatch(pageLoaded(withDictionaryApart({ ...frame, path, translations }, runtime)));
    }
    return result ?? { props: {} as Props };
  });
}
