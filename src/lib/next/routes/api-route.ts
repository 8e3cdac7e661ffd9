import type { NextApiHandler, NextApiRequest, NextApiResponse } from 'next';
import { withdrawFromCdn } from '../../cache/cdn-headers';
import { sameSecret } from '../../core/hashes';
import { BASIC_CHALLENGE, lacksPassword, passwordOf } from '../../features/access/basic-auth';
import { SIGNATURE_HEADER, signatureOf } from '../../features/access/chain-signature';
import { hasEditorPass } from '../../features/access/editor-pass';
import { HttpError } from '../../http/http-error';
import { isMarkedPrivate, isPrivate, setHeaders, UNCACHED } from '../../http/http-headers';
import { visitOf } from '../../http/read-visit';
import { INTERNAL_API } from '../../sitecore/internal-path';
import { inLanguage, publicOriginOf, type Site } from '../../sitecore/site';
import { decodeTypedPath } from '../../urls/path';
import { findLocale, splitUrl } from '../../urls/url';
import { getRuntime } from '../../host/running';
import type { Runtime } from '../../host/runtime';

export type ApiHandler = (
  request: NextApiRequest,
  response: NextApiResponse,
  runtime: Runtime,
) => Promise<void> | void;

export const ANY_METHOD = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

export function checkMethod({ method = '' }: NextApiRequest, methods: readonly string[]): void {
  const allow = methods.join(', ');
  if (!methods.includes(method)) throw new HttpError(405, `This route takes ${allow}`, { allow });
}

function asRefusal(err: unknown, { log }: Runtime): HttpError {
  if (err instanceof HttpError) return err;
  if (!(err as Error).name.startsWith('Cms')) throw err;
  log.error({ err }, 'A route could not reach the CMS');
  return new HttpError(503, 'The CMS is unavailable', { 'retry-after': '5' });
}

/** A route that needs no password. By default it is not cached. An `HttpError` becomes a JSON response. */
export function openRoute(methods: readonly string[], handler: ApiHandler): NextApiHandler {
  return async (request, response) => {
    const runtime = getRuntime();
    setHeaders(response, runtime.settings.platform?.cache?.keyHeaders ?? {});
    if (isMarkedPrivate(request)) response.setHeader('cache-control', UNCACHED);
    if (!isPrivate(response)) response.setHeader('cache-control', 'no-store');
    try {
      checkMethod(request, methods);
      await handler(request, response, runtime);
    } catch (error) {
      const { status, message, headers } = asRefusal(error, runtime);
      withdrawFromCdn(response, runtime.settings);
      setHeaders(response, { 'cache-control': UNCACHED, ...headers });
      response.status(status).json({ error: message });
    }
  };
}

/** A route that asks for the host's password itself, since a site's `matcher` may keep it out of the chain. */
export const apiRoute = (methods: readonly string[], handler: ApiHandler): NextApiHandler =>
  openRoute(methods, (request, response, runtime) => {
    const { settings } = runtime;
    if (passwordOf(settings)) {
      const visit = visitOf(request, runtime);
      const { status, message, headers } = BASIC_CHALLENGE;
      if (lacksPassword(visit, settings) && !hasEditorPass(visit, settings))
        throw new HttpError(status, message, headers);
      response.setHeader('cache-control', UNCACHED);
    }
    return handler(request, response, runtime);
  });

/** The first value, which is the chain's if the visitor's query has the same name. */
export const paramOf = ({ query }: NextApiRequest, name: string): string | undefined =>
  [query[name]].flat()[0];

function isFromChain(request: NextApiRequest): boolean {
  const { settings } = getRuntime();
  // Next's server leaves the visitor's URL in place.
  if (!settings.platform)
    return !decodeTypedPath(splitUrl(request.url ?? '').path).includes(`/api/${INTERNAL_API}/`);
  const asked = { site: paramOf(request, 'site'), url: paramOf(request, 'url') };
  return sameSecret(String(request.headers[SIGNATURE_HEADER]), signatureOf(asked, settings));
}

function given(request: NextApiRequest, name: 'site' | 'url'): string {
  if (!isFromChain(request)) throw new HttpError(404, 'There is no such route');
  return paramOf(request, name) ?? '';
}

/** The path and query that the chain passed to an internal route, encoded. */
export const askedUrl = (request: NextApiRequest): string => given(request, 'url');

/** The site that the chain passed to an internal route, and where its URLs start. */
export async function askedSite(
  request: NextApiRequest,
  runtime: Runtime,
): Promise<{ site: Site; origin: string }> {
  const named = await runtime.sites.byName(given(request, 'site'));
  if (!named) throw new HttpError(404, 'There is no such site');
  const site = inLanguage(
    named,
    findLocale(runtime.settings.locales, paramOf(request, 'language') ?? '') ?? '',
  );
  const { isSecure, host } = visitOf(request, runtime);
  return {
    site,
    origin: publicOriginOf(site, runtime.settings) ?? `${isSecure ? 'https' : 'http'}://${host}`,
  };
}
