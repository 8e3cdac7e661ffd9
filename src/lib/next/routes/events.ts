import { handleEvent } from '../../features/events/browser-events';
import { formatCookie } from '../../http/http-headers';
import { parseJson, readBody } from '../../http/read-body';
import { visitOf } from '../../http/read-visit';
import type { ApiHandler } from './api-route';

const MAX_BODY_BYTES = 16_384;

export const answerEvent: ApiHandler = async (request, response, runtime) => {
  // A route file that leaves Next's parser on has read the body already.
  const mustRead = request.method === 'POST' && request.body === undefined;
  const body: unknown = mustRead
    ? parseJson(await readBody(request, MAX_BODY_BYTES))
    : request.body;
  const {
    status,
    body: answer,
    cookies = [],
  } = await handleEvent(visitOf(request, runtime), body, runtime);
  response.status(status).setHeader('cache-control', 'no-store');
  response.setHeader('set-cookie', cookies.map(formatCookie));
  if (answer) response.json(answer);
  else response.end();
};
