import type { NextApiHandler, NextApiRequest } from 'next';
import { z } from 'zod';
import { sameSecret } from '../../core/hashes';
import { HttpError } from '../../http/http-error';
import { readJson } from '../../http/read-body';
import { incomingOf } from '../../http/read-visit';
import type { Plugin } from '../../middleware/plugin';
import { secretsOf } from '../../project/secrets';
import { toSitePath } from '../../urls/url-style';
import { createDecide, type Decide } from '../decide';
import { findSharedDecide } from '../hand-over';
import { openRoute } from '../routes/api-route';
import { explainUrl } from './explain-url';

const TOKEN_HEADER = 'x-explain-token';
const SECRET_NAME = /(KEY|CONTEXT_ID|SECRET|TOKEN|PASSWORD|AUTH|DSN)$/;
const question = z.object({ url: z.string().regex(/^\//).max(8192) });

let decide: Decide | undefined;

function checkToken({ headers }: NextApiRequest, token: string | undefined): void {
  if (!token) throw new HttpError(404, 'This route is closed: EXPLAIN_TOKEN is not set');
  if (!sameSecret(String(headers[TOKEN_HEADER] ?? ''), token))
    throw new HttpError(401, `The ${TOKEN_HEADER} header is missing or wrong`);
}

/** The call's own headers stand for the visitor's, so that it has been through the same gateways. */
export const explainRoute = (plugins: readonly Plugin[]): NextApiHandler =>
  openRoute(['POST'], async (request, response, runtime) => {
    const { settings } = runtime;
    checkToken(request, settings.EXPLAIN_TOKEN);
    const asked = question.safeParse(await readJson(request, 1)).data;
    if (!asked) throw new HttpError(400, 'The body must be like {"url": "/about"}');

    const url = new URL(`http://localhost${asked.url}`);
    url.pathname = toSitePath(url.pathname);
    const headers = { ...request.headers, [TOKEN_HEADER]: undefined, 'content-length': undefined };
    decide ??= findSharedDecide() ?? createDecide(plugins, runtime);
    const visit = { ...incomingOf({ headers }), url };
    const explanation = await explainUrl(visit, { decide, plugins }, runtime);

    // An error's message may quote a key, also one that the site has not declared.
    const { removeFrom } = secretsOf({ ...process.env, ...settings }, SECRET_NAME);
    const clean = (_: string, value: unknown): unknown =>
      typeof value === 'string' ? removeFrom(value) : value;
    response.setHeader('content-type', 'application/json').end(JSON.stringify(explanation, clean));
  });
