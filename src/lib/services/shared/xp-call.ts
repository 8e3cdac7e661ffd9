import type { NextApiRequest, NextApiResponse } from 'next';
import { createRest, type RestAnswer, type RestCall } from '../../cms/rest';
import { HttpError } from '../../http/http-error';
import { visitOf } from '../../http/read-visit';
import { findCallerSite } from '../../features/sites/directory';
import { type XpVisitor, xpVisitorOf } from './xp-visitor';
import type { Runtime } from '../../host/runtime';

export interface XpCall {
  visitor: XpVisitor;
  /** Calls a path on the Sitecore host as the visitor, and passes its cookies back. */
  send: (path: string, call: Omit<RestCall, 'url' | 'operation'>) => Promise<RestAnswer>;
  /** The key and the site, which the browser neither knows nor chooses. */
  params: Record<string, string | undefined>;
}

/** Prepares a call that a page makes to XP through this host. */
export async function openXpCall(
  request: NextApiRequest,
  response: NextApiResponse,
  runtime: Runtime,
): Promise<XpCall> {
  const { settings } = runtime;
  const visit = visitOf(request, runtime);
  if (visit.headers.get('sec-fetch-site') === 'cross-site')
    throw new HttpError(403, "Only this site's pages may call this route");
  const site = await findCallerSite(visit, runtime);
  if (!site) throw new HttpError(404, 'No site has this host name');
  const visitor = xpVisitorOf(request, visit, settings);
  // These come with every page view, so they stay out of the limiter that pages wait in.
  const rest = createRest(settings);

  return {
    visitor,
    params: { sc_apikey: settings.SITECORE_API_KEY, sc_site: site.name },
    async send(path, call) {
      const url = `${settings.SITECORE_API_HOST}${path}`;
      const headers = { ...visitor.headers, ...call.headers };
      const whole = { ...call, operation: path, url, headers, isPersonal: true };
      const answer = await rest(whole, (each) => each);
      if (answer.status === 404) throw new HttpError(502, `Sitecore has nothing at ${path}`);
      response.setHeader('set-cookie', visitor.cookiesToSet(answer.setCookies));
      return answer;
    },
  };
}

/** One value of the request's query. */
export const queryValue = ({ query }: NextApiRequest, name: string): string | undefined =>
  [query[name]].flat()[0];
