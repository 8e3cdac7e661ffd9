import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { limitReadTime } from '../http/body-limits';
import { notePeer } from '../http/client-address';
import { requestIds } from '../core/log';
import { oddAnswerTo, toOriginForm } from '../http/odd-requests';
import type { Runtime } from '../host/runtime';
import { guardBody } from '../next/internals/request-body';
import { ensureHost } from '../next/internals/responses';
import type { Routing } from '../next/internals/routing';
import { moveUnderBasePath } from './base-path';
import { serveBuildFiles } from './build-files';
import { finishHeaders, policyFor } from './headers';
import { prepareForNext } from './long-path';
import { createObserver, requestIdOf } from './observe';
import type { RequestLog } from './request-log';
import type { ShortPath } from './short-path';

type Handle = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** What was set for the answer that failed, such as a cookie or a length, must not go out with this one. */
function sendFailure(request: IncomingMessage, response: ServerResponse, runtime: Runtime): void {
  if (response.headersSent) return void response.destroy();
  for (const name of response.getHeaderNames())
    if (name !== 'x-request-id') response.removeHeader(name);
  response.statusCode = 500;
  finishHeaders(response, policyFor(request, runtime), runtime);
  response.writeHead(500, 'Internal Server Error', { 'content-length': 0 }).end();
}

/** The way of every request: an odd one, a preflight or a build file, else the short path, else Next. */
export function createListener(
  runtime: Runtime,
  routing: Routing,
  shortPath: ShortPath | undefined,
  handleInNext: Handle,
  requestLog?: RequestLog,
): RequestListener {
  const serveBuildFile = serveBuildFiles(routing.isSitesOwn, runtime.storage.buildFiles);
  const observe = createObserver(runtime, requestLog);

  const answer: Handle = async (request, response) => {
    const startedAt = Date.now();
    const policy = policyFor(request, runtime);
    const finish = (): void => finishHeaders(response, policy, runtime);
    const bare = policy.isPreflight ? { status: 204 } : oddAnswerTo(request);
    if (bare) {
      response.statusCode = bare.status;
      if (bare.allow) response.setHeader('allow', bare.allow);
      finish();
      return void response.end();
    }
    if (await serveBuildFile(request, response, finish)) return;
    if (await shortPath?.(request, response, finish)) return;
    prepareForNext({ request, response, startedAt }, finish, runtime);
    await handleInNext(request, response);
  };

  return (request, response) => {
    toOriginForm(request);
    ensureHost(request);
    notePeer(request);
    moveUnderBasePath(request, runtime.ownRoutes);
    guardBody(request, response);
    limitReadTime(request, response);
    const requestId = requestIdOf(request);
    response.setHeader('x-request-id', requestId);
    observe(request, response, requestId, () => {
      requestIds.run(requestId, answer, request, response).catch((err: unknown) => {
        runtime.log.error({ err, requestId }, 'A request failed outside any page');
        sendFailure(request, response, runtime);
      });
    });
  };
}
