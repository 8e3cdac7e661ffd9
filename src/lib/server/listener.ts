import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { requestIds } from '../core/log';
import type { Runtime } from '../host/runtime';
import { ensureHost } from '../next/internals/responses';
import { moveUnderBasePath } from './base-path';
import { serveBuildFiles } from './build-files';
import { finishHeaders, policyFor } from './headers';
import { prepareForNext } from './long-path';
import { createObserver, requestIdOf } from './observe';
import type { ShortPath } from './short-path';

type Handle = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** The way of every request: a preflight or a build file, else the short path, else Next. */
export function createListener(
  runtime: Runtime,
  shortPath: ShortPath | undefined,
  handleInNext: Handle,
): RequestListener {
  const serveBuildFile = serveBuildFiles();
  const observe = createObserver(runtime);

  const answer: Handle = async (request, response) => {
    const policy = policyFor(request, runtime);
    const finish = (): void => finishHeaders(response, policy, runtime);
    if (policy.isPreflight) {
      finish();
      return void response.writeHead(204).end();
    }
    if (serveBuildFile(request, response, finish)) return;
    if (await shortPath?.(request, response, finish)) return;
    prepareForNext(request, response, finish, runtime);
    await handleInNext(request, response);
  };

  return (request, response) => {
    ensureHost(request);
    moveUnderBasePath(request, runtime.ownRoutes);
    const requestId = requestIdOf(request);
    response.setHeader('x-request-id', requestId);
    observe(request, response, requestId);

    requestIds.run(requestId, answer, request, response).catch((err: unknown) => {
      runtime.log.error({ err, requestId }, 'A request failed outside any page');
      if (response.headersSent) response.destroy();
      else response.writeHead(500, { 'cache-control': 'no-store' }).end();
    });
  };
}
