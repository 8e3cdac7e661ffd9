import type { IncomingMessage, ServerResponse } from 'node:http';
import compression from 'compression';

const COMPRESSIBLE = /^text\/(?!event-stream)|json|javascript|xml/i;
/** Under this, it fits in one packet anyway. */
export const MIN_BYTES = 1024;

export const isCompressible = (response: ServerResponse): boolean =>
  response.statusCode !== 206 && COMPRESSIBLE.test(String(response.getHeader('content-type')));

const middleware = compression({
  threshold: MIN_BYTES,
  filter: (_, response) => isCompressible(response),
}) as (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** Compresses, without caching, any response that is still uncompressed when it is written. */
export const compress = (request: IncomingMessage, response: ServerResponse): void =>
  middleware(request, response, () => undefined);
