import { HttpError } from '../../http/http-error';
import { formatCookie } from '../../http/http-headers';
import { decodeTypedPath, encodePath, tidyPath } from '../../urls/path';
import { readJson } from '../../http/read-body';
import { visitOf } from '../../http/read-visit';
import { pageUrl } from '../../urls/site-urls';
import { withSlash } from '../../urls/url';
import { withBasePath } from '../../urls/url-style';
import { noticePage } from '../../features/editing/notice-page';
import { ownOrigin, previewOrigin, previewSite } from '../../features/editing/preview-site';
import { NOTICE_SECONDS, PREVIEW_COOKIE, readPass } from '../../features/editing/preview-token';
import { createPreviewLink } from '../../page-props/preview-link';
import {
  type EditingCall,
  type EditingHandler,
  publicOrigin,
  refuse,
  requestOrigin,
} from './editing-route';

/** Tidied and encoded, no path can name another host. */
const urlOf = (path: string): string => withBasePath(encodePath(withSlash(tidyPath(path))));

function setCookie(
  { request, response, runtime }: EditingCall,
  value: string,
  maxAge: number,
): void {
  const secure = visitOf(request, runtime).isSecure;
  response.setHeader(
    'set-cookie',
    formatCookie({ name: PREVIEW_COOKIE, value, maxAge, secure, httpOnly: true }),
  );
}

function refuseLink(call: EditingCall): void {
  const title = 'This preview link has expired or is not valid';
  const advice = 'Ask whoever sent it to you for a new one.';
  const page = noticePage(title, advice, withBasePath('/api/editing/preview/leave'));
  refuse(call, new HttpError(401, `${title}. Ask for a new one`), page);
}

export const makeLink: EditingHandler = async (call) => {
  const body = await readJson(call.request, 1);
  call.checkSecret(call.request.headers['x-editing-secret']);
  call.response.json(await createPreviewLink(body, publicOrigin(call), call.runtime));
};

/** Moves the token from the URL into a cookie, so that the reviewer can follow links. */
export const enterPreview: EditingHandler = async (call) => {
  const { request, response, runtime } = call;
  const token = String(request.query.token);
  const pass = await readPass(token, runtime.settings);
  if (!pass || pass.hasExpired) return refuseLink(call);
  const site = await previewSite(runtime, pass.site);
  if (!site)
    throw new HttpError(404, `This link is for the site ${pass.site}, which the CMS no longer has`);
  const elsewhere = await previewOrigin(site, requestOrigin(call), runtime);
  if (elsewhere)
    return void response.redirect(
      303,
      elsewhere + withBasePath(`/api/editing/preview?token=${token}`),
    );
  setCookie(call, token, pass.exp - Math.floor(Date.now() / 1000) + NOTICE_SECONDS);
  response.redirect(303, urlOf(pageUrl(site, pass.locale, pass.path)));
};

/** Without the cookie, this host name may serve another site, so the reviewer is sent to their own. */
export const leavePreview: EditingHandler = async (call) => {
  const { request, response, runtime } = call;
  const pass = await readPass(request.cookies[PREVIEW_COOKIE], runtime.settings);
  const site = pass && (await runtime.sites.byName(pass.site).catch(() => undefined));
  const origin = site && (await ownOrigin(site, requestOrigin(call), runtime));
  setCookie(call, '', 0);
  response.redirect(
    303,
    (origin ?? '') + urlOf(decodeTypedPath(String(request.query.path ?? '/'))),
  );
};
