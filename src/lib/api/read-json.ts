import type { IncomingMessage } from 'node:http';
import readRawBody from 'raw-body';
import { HttpError } from './http-error';

/** Next's own parser takes its limit at build time, where ours is a setting. */
export async function readJson(request: IncomingMessage, maxMegabytes: number): Promise<unknown> {
  const options = {
    limit: maxMegabytes * 2 ** 20,
    length: request.headers['content-length'],
    encoding: 'utf8',
  };
  try {
    return JSON.parse(await readRawBody(request, options));
  } catch (error) {
    // The rest is thrown away unread, so that the caller can finish and hear the answer.
    request.resume();
    throw (error as { status?: number }).status === 413
      ? new HttpError(413, `The body is over the limit of ${maxMegabytes} MB`)
      : new HttpError(400, 'The body is not JSON');
  }
}
