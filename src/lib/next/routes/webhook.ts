import { finished } from 'node:stream/promises';
import type { NextApiRequest } from 'next';
import { tagsToPurge } from '../../cache/cdn-tags';
import type { PolledChanges } from '../../cache/storage/poll-changes';
import { sameSecret } from '../../core/hashes';
import { orAfter } from '../../core/time';
import { inSpan } from '../../core/tracing';
import { announce } from '../../features/publish/announce';
import { applyNotice } from '../../features/publish/apply-notice';
import { describeNotice, type Notice, readNotice } from '../../features/publish/notice';
import type { Runtime } from '../../host/runtime';
import { HttpError } from '../../http/http-error';
import { readJson } from '../../http/read-body';
import type { ApiHandler } from './api-route';

const MAX_BODY_MB = 8;
/** A server finishes the work after it responds. A function may be frozen then, and Edge waits 30 seconds. */
const ANSWER_WITHIN_MS = { server: 500, function: 20_000 };
/** A function that is ended at its time limit must have stored the publish by then. */
const MAP_WITHIN_MS = 5000;
const SAVE_WITHIN_MS = 5000;

function checkSecret({ headers }: NextApiRequest, runtime: Runtime): void {
  const secret = runtime.settings.REVALIDATE_SECRET;
  if (!secret) throw new HttpError(404, 'This route is closed: REVALIDATE_SECRET is not set');
  const given = headers['x-revalidate-secret'];
  if (typeof given !== 'string' || !sameSecret(given, secret)) {
    runtime.webhooks.refused(given ? 'a wrong secret' : 'no secret');
    runtime.metrics.countRefusedWebhook();
    throw new HttpError(401, 'The x-revalidate-secret header is missing or wrong');
  }
}

/** A function's log is only its own, so it must also tell the others, and purge. */
async function applyInFunction(
  notice: Notice,
  polled: PolledChanges,
  runtime: Runtime,
): Promise<void> {
  const { settings, metrics } = runtime;
  const startedAt = performance.now();
  const changed = await applyNotice(notice, runtime, MAP_WITHIN_MS);
  const caches = { ...runtime, polled, cache: settings.platform?.cache };
  await inSpan('purge', () => announce(tagsToPurge(changed, settings), caches));
  metrics.timePublish((performance.now() - startedAt) / 1000);
}

/** Answers 202 to every authentic call, since Edge disables a webhook after ten failures. */
export const takeWebhook: ApiHandler = async (request, response, runtime) => {
  checkSecret(request, runtime);
  // A sender that is cut off in a body too large to read would count the call as failed.
  const body = await readJson(request, MAX_BODY_MB).catch(() => finished(request));
  const notice = readNotice(body);
  const summary = { read: notice.kind, ...('reason' in notice && { because: notice.reason }) };
  runtime.log.info(summary, 'The publish webhook was called');
  runtime.metrics.countPublish(notice.kind);
  const onMapped = runtime.webhooks.taken(describeNotice(notice));

  const { lifecycle, storage } = runtime;
  const { polled } = storage;
  const apply = (): Promise<unknown> =>
    polled ? applyInFunction(notice, polled, runtime) : applyNotice(notice, runtime);
  const work = inSpan('publish', apply, { attributes: { 'masthead.publish.kind': notice.kind } });
  await orAfter<unknown>(
    ANSWER_WITHIN_MS[polled ? 'function' : 'server'],
    lifecycle.hold<unknown>(work.finally(onMapped)),
    undefined,
  );
  // The sender will not call again, so a crash from here on must lose nothing.
  await orAfter(SAVE_WITHIN_MS, storage.saveLogs(), undefined);
  response.status(202).json(summary);
};
