import { AsyncLocalStorage } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';
import type { RequestHandler } from 'next/dist/server/next';
import { routerServer } from './page-revalidation';
import { cmsPage } from './responses';

/**
 * Next hashes a page's whole text for each request, and our server then sends an `ETag` of its own.
 * `generateEtags: false` would cost files and hand-written pages theirs, so only CMS pages see it.
 */
export function withoutPageEtags(handle: RequestHandler): RequestHandler {
  const server = routerServer();
  if (!server) return handle;
  // Weak, since a socket to the CMS outlives the request that opened it, and keeps its context.
  const responses = new AsyncLocalStorage<WeakRef<ServerResponse>>();
  let config = server.nextConfig;
  Object.defineProperty(server, 'nextConfig', {
    // Next sets it again for each request.
    set: (given: typeof config) => (config = given),
    get() {
      const response = responses.getStore()?.deref();
      return response && cmsPage(response) ? { ...config, generateEtags: false } : config;
    },
  });
  return (request, response) => responses.run(new WeakRef(response), handle, request, response);
}
