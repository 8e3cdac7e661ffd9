import { AsyncLocalStorage } from 'node:async_hooks';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { routerServer } from './page-revalidation';
import { cacheablePage } from './responses';

export type Handle = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/**
 * Next hashes a page's whole text for each request, and our server then sends an `ETag` of its own.
 * `generateEtags: false` would cost files and hand-written pages theirs, so only CMS pages see it.
 */
export function withoutPageEtags(handle: Handle): Handle {
  const server = routerServer();
  if (!server) return handle;
  const responses = new AsyncLocalStorage<ServerResponse>();
  let config = server.nextConfig;
  Object.defineProperty(server, 'nextConfig', {
    // Next sets it again for each request.
    set: (given: typeof config) => (config = given),
    get() {
      const response = responses.getStore();
      return response && cacheablePage(response) ? { ...config, generateEtags: false } : config;
    },
  });
  return (request, response) => responses.run(response, handle, request, response);
}
