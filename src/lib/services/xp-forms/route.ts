import type { NextApiRequest, NextApiResponse } from 'next';
import { z } from 'zod';
import { jsonOf } from '../../cms/rest';
import { layoutCall, readLayout } from '../../cms/rest-content';
import { HttpError } from '../../http/http-error';
import { readBody } from '../../http/read-body';
import type { Runtime } from '../../host/runtime';
import { apiRoute } from '../../next/routes/api-route';
import { ANSWER_LIMIT_MS, UNANSWERED } from '../shared/form-answer';
import { latestToken } from '../shared/form-sessions';
import { openXpCall, queryValue } from '../shared/xp-call';

const FORM_PARAMS = ['fxb.FormItemId', 'fxb.HtmlPrefix', 'sc_itemid', 'sc_lang'];

const formAnswer = z.looseObject({ success: z.boolean(), redirectUrl: z.string().nullish() });

/** Sitecore writes a page's URL with the host name that it was called by, which is not the visitor's. */
function onThisHost(url: string, cmsUrl = ''): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  return parsed?.hostname === new URL(cmsUrl).hostname
    ? parsed.pathname.replace(/^\/+/, '/') + parsed.search + parsed.hash
    : url;
}

const openFormCall: typeof openXpCall = (request, response, runtime) => {
  if (!runtime.services.some((each) => each.visitorLayouts))
    throw new HttpError(404, "XP's forms need trackedPaths in masthead.config.ts");
  return openXpCall(request, response, runtime);
};

async function submit(
  request: NextApiRequest,
  response: NextApiResponse,
  runtime: Runtime,
): Promise<object> {
  const { XP_FORM_MAX_MB, SITECORE_API_HOST } = runtime.settings;
  const { params, send } = await openFormCall(request, response, runtime);
  const body = await readBody(request, XP_FORM_MAX_MB * 2 ** 20, `${XP_FORM_MAX_MB} MB`);
  const asked = FORM_PARAMS.map((name) => [name, queryValue(request, name)] as const);
  const answer = await send('/api/jss/formbuilder', {
    params: { ...Object.fromEntries(asked), ...params },
    headers: { 'content-type': request.headers['content-type'] },
    body,
    timeoutMs: ANSWER_LIMIT_MS,
  });
  const result = formAnswer.parse(jsonOf(answer));
  const { redirectUrl } = result;
  return { ...result, redirectUrl: redirectUrl && onThisHost(redirectUrl, SITECORE_API_HOST) };
}

/** A failure is answered in Sitecore's own shape, which is all that its form component reads. */
export const formRoute = apiRoute(['POST'], async (request, response, runtime) => {
  try {
    response.json(await submit(request, response, runtime));
  } catch (err) {
    const isRefusal = err instanceof HttpError && err.status < 500;
    if (!isRefusal) runtime.log.error({ err }, 'A form could not be submitted');
    const fault =
      (err as Error).name === 'CmsTimeoutError'
        ? { status: 504, message: UNANSWERED[1] }
        : { status: 502, message: 'The form could not be sent. Please try again.' };
    const { status, message } = isRefusal ? err : fault;
    response.status(status).json({ success: false, errors: [message] });
  }
});

const pageQuery = z.object({
  sc_itemid: z.string().regex(/^\{?[\da-f-]{32,36}\}?$/i),
  sc_lang: z.string().regex(/^[\w-]{2,35}$/),
});

/** Gives a token that fits the visitor's cookie. XP hands one out only in the layout of a page with a form. */
export const tokenRoute = apiRoute(['POST'], async (request, response, runtime) => {
  const { data } = pageQuery.safeParse(request.query);
  if (!data) throw new HttpError(400, "This route takes a page's sc_itemid and sc_lang");
  const { params, send } = await openFormCall(request, response, runtime);
  const address = { site: params.sc_site ?? '', language: data.sc_lang, path: data.sc_itemid };
  const call = layoutCall(address, false, runtime.settings);
  const path = call.url.slice(runtime.settings.SITECORE_API_HOST?.length);
  const layout = readLayout(await send(path, { params: call.params }));
  response.json({ token: layout && latestToken(layout) });
});
