import type { NextApiRequest } from 'next';
import { withdrawFromCdn } from '../../cache/cdn-headers';
import type { Runtime } from '../../host/runtime';
import { HttpError } from '../../http/http-error';
import { UNCACHED } from '../../http/http-headers';
import { outgoing } from '../../http/outgoing';
import { visitOf } from '../../http/read-visit';
import { NO_PAGE } from '../../http/services';
import { isNavigation } from '../../middleware/error-page';
import { withFolder } from '../../urls/site-urls';
import { findLocale, withLocale, withSlash } from '../../urls/url';
import { withBasePath } from '../../urls/url-style';
import { type ApiHandler, askedSite, paramOf } from './api-route';
import { ownAddress } from './own-address';
import { ownSocket } from './own-socket';
import { visitorHeaders } from './visitor-headers';

const LIMIT_MS = 5000;
const OWN_REQUEST = 'x-masthead-error-page';
const CSP = 'content-security-policy';

interface ErrorPage {
  html: string;
  policy: unknown;
}

/** An API route cannot render a page, so the host asks itself for one that is missing too. */
async function fetchErrorPage(
  request: NextApiRequest,
  runtime: Runtime,
): Promise<ErrorPage | undefined> {
  // A rule may have sent our own request on to a missing file.
  if (request.headers[OWN_REQUEST] || !isNavigation(visitOf(request, runtime))) return undefined;
  const { settings } = runtime;
  const { site } = await askedSite(request, runtime);
  const locale = findLocale(settings.locales, paramOf(request, 'locale') ?? '') ?? site.language;
  const path = withLocale(locale, withFolder(site, NO_PAGE));
  const { status, headers, data } = await outgoing.get<string>(
    ownAddress(request, settings) + withBasePath(withSlash(path)),
    {
      headers: {
        ...visitorHeaders(request),
        accept: 'text/html',
        'accept-encoding': 'identity',
        [OWN_REQUEST]: '1',
      },
      responseType: 'text',
      timeout: LIMIT_MS,
      proxy: false,
      socketPath: ownSocket(settings),
      maxRedirects: 0,
      validateStatus: null,
    },
  );
  const isPage = status === 404 && String(headers['content-type']).startsWith('text/html');
  return isPage ? { html: data, policy: headers[CSP] } : undefined;
}

/** Shows a browser the site's error page where the handler finds no file. */
export const orErrorPage =
  (handler: ApiHandler): ApiHandler =>
  async (request, response, runtime) => {
    try {
      await handler(request, response, runtime);
    } catch (error) {
      if (!(error instanceof HttpError && error.status === 404)) throw error;
      const page = await fetchErrorPage(request, runtime).catch((err: unknown) =>
        runtime.log.debug({ err }, "The site's own page cannot be had"),
      );
      if (!page) throw error;
      withdrawFromCdn(response, runtime.settings);
      // On a platform, the proxy gives a relayed file no policy.
      if (typeof page.policy === 'string') response.setHeader(CSP, page.policy);
      response.setHeader('cache-control', UNCACHED);
      response.status(404).setHeader('content-type', 'text/html; charset=utf-8').end(page.html);
    }
  };
