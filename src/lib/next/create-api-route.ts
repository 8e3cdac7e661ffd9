import type { NextApiHandler, NextApiRequest } from 'next';
import { INTERNAL_API } from '../sitecore/internal-path';
import type { Host } from './define-host';
import { routes } from './routes';
import { noSuchRoute, serviceRoute, takesPath } from './routes/services';

/** Paths under `/api`. One that ends in a slash stands for all that is under it. */
const HANDLERS: [path: string, handler: NextApiHandler][] = [
  [`${INTERNAL_API}/llms`, routes.llms],
  [`${INTERNAL_API}/relay`, routes.relay],
  [`${INTERNAL_API}/robots`, routes.robots],
  [`${INTERNAL_API}/sitemap`, routes.sitemap],
  ['events', routes.events],
  ['healthz', routes.healthz],
  ['image', routes.image],
  ['metrics', routes.metrics],
  ['proxy/', routes.proxy],
  ['readyz', routes.readyz],
  ['revalidate', routes.revalidate],
];

/** After a rewrite the URL is still the visitor's, and only the route's parameter has the path. */
const pathOf = ({ query }: NextApiRequest): string =>
  [query.mastheadPath ?? []].flat().map(encodeURIComponent).join('/');

/**
 * Makes the one route that serves the host's paths under `/api`. A route file of your own wins over
 * it. The site's pages are loaded only for the 404 page, which runs their loaders.
 *
 * @example
 * // src/pages/api/[...mastheadPath].ts
 * export const config = { api: { bodyParser: false, responseLimit: false } };
 * export default createApiRoute(host, () => import('@/site/pages'));
 */
export function createApiRoute(
  host: Pick<Host, 'getRuntime' | 'options'>,
  loadPages: () => Promise<{ pages: { notFoundRoute: NextApiHandler } }>,
): NextApiHandler {
  return async (request, response) => {
    // A serverless function may start with this request.
    host.getRuntime();
    const path = pathOf(request);
    if (path === 'not-found') return (await loadPages()).pages.notFoundRoute(request, response);
    if (path === 'explain')
      return (await import('./explain/route')).explainRoute(host.options.plugins)(
        request,
        response,
      );
    // A site opens each of the editors' routes by a file of its own.
    if (path.startsWith('editing/')) return noSuchRoute(request, response);
    const found = HANDLERS.find(([own]) => takesPath(own, path));
    return (found?.[1] ?? serviceRoute(`/api/${path}`))(request, response);
  };
}
