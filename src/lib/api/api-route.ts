import type { NextApiHandler, NextApiRequest, NextApiResponse } from 'next';
import { getRuntime, type Runtime } from '@/lib/runtime';
import { HttpError } from './http-error';

type Handler = (
  request: NextApiRequest,
  response: NextApiResponse,
  runtime: Runtime,
) => Promise<void> | void;

/** A route that takes the given methods. It is not cached, and an `HttpError` becomes a JSON answer. */
export function apiRoute(methods: readonly string[], handler: Handler): NextApiHandler {
  return async (request, response) => {
    response.setHeader('cache-control', 'no-store');
    try {
      if (!methods.includes(request.method ?? '')) {
        throw new HttpError(405, `This route takes ${methods.join(', ')}`, {
          allow: methods.join(', '),
        });
      }
      await handler(request, response, getRuntime());
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      response.setHeaders(
        new Map(Object.entries({ 'cache-control': 'no-store', ...error.headers })),
      );
      response.status(error.status).json({ error: error.message });
    }
  };
}
