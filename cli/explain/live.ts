import type { AxiosError, AxiosResponse } from 'axios';
import { z } from 'zod';
import { loadEnvFiles } from '../../src/lib/config/load-env-files';
import { basicAuthorization } from '../../src/lib/features/access/basic-auth';
import { outgoing } from '../../src/lib/http/outgoing';
import { asLines, type Report } from '../report';
import { ownNextConfig } from '../url-style';
import { toHeader } from './to-request';

type Headers = Record<string, string>;

const answer = z.looseObject({
  rows: z.array(z.tuple([z.string(), z.string()])),
  notes: z.array(z.string()),
  diagnosis: z.looseObject({ cause: z.string() }).optional(),
  render: z.looseObject({ isFound: z.boolean() }).optional(),
});
const refusal = z.object({ error: z.string() });

/** The causes that are worth a look even if the page is up to date. */
const FAULTS = ['failing-refresh', 'wrong-secret', 'loader-without-id'];
/** In these, the host and the caches in front of it say what they did. */
const CACHE_HEADERS = ['cache-status', 'age', 'x-cache', 'x-vercel-cache', 'cf-cache-status'];
/** A bot would be given no variant. */
const BROWSER = {
  accept: 'text/html',
  'user-agent': 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0',
};

function send(url: URL, headers: Headers, data?: object): Promise<AxiosResponse<unknown>> {
  const method = data ? 'POST' : 'GET';
  // A redirect would take the token elsewhere.
  const options = { timeout: 30_000, maxRedirects: 0, validateStatus: null };
  return outgoing
    .request({ url: url.href, method, headers, data, ...options })
    .catch((error: AxiosError) => {
      throw new Error(`${url.host} cannot be reached: ${error.code ?? error.message}`);
    });
}

/** With the cookies that the visit has set, the host picks the same arm of an experiment again. */
function cookiesAfter(visit: AxiosResponse, sent: string | undefined): Headers {
  const set = (visit.headers['set-cookie'] ?? []).map((line) => line.split(';', 1)[0]);
  const cookie = [...set, sent].filter(Boolean).join('; ');
  return cookie ? { cookie } : {};
}

function whyRefused({ status, data }: AxiosResponse<unknown>, route: URL): string {
  const reason = refusal.safeParse(data).data?.error;
  const hint =
    status === 401 || status === 403
      ? 'If a password or a gateway guards the host, give its header with -H'
      : "Check that the URL's host runs Masthead, with this site's basePath";
  return `${route.href} answered ${status}. ${reason ?? hint}.`;
}

/** What the host's answer does not show of the visit that came before it. */
function remarksOn(
  { status, headers }: AxiosResponse,
  { diagnosis, render }: z.output<typeof answer>,
): string[] {
  if (diagnosis && status < 500 && status !== (render?.isFound === false ? 404 : 200))
    return [
      `The visit got a ${status}, so it may not have reached this page. Look at next.config.js and the CDN.`,
    ];
  return /Masthead; hit; ttl=(0|-)/.test(String(headers['cache-status']))
    ? ['The visit got the old copy and started its refresh, so the rows may be about the new one.']
    : [];
}

/** Visits a URL, and then asks the host that served it what it knows of the page. */
export async function explainLive(typed: string, headerLines: readonly string[]): Promise<Report> {
  if (!/^https?:\/\//i.test(typed) || !URL.canParse(typed))
    throw new Error('--live needs a whole URL, such as https://www.example.com/about');
  const { EXPLAIN_TOKEN: token, ACCESS_BASIC_AUTH: password } = loadEnvFiles();
  if (!token)
    throw new Error('Set EXPLAIN_TOKEN, here and on the host, to the same long random text');
  const url = new URL(typed);
  const headers: Headers = {
    ...BROWSER,
    ...(password && { authorization: basicAuthorization(password) }),
    ...Object.fromEntries(headerLines.map(toHeader)),
  };

  const visit = await send(url, headers);
  const route = new URL(`${(await ownNextConfig()).basePath ?? ''}/api/explain`, url);
  const asking = { ...headers, ...cookiesAfter(visit, headers.cookie), 'x-explain-token': token };
  const reply = await send(route, asking, { url: url.pathname + url.search });
  const explanation = answer.safeParse(reply.data).data;
  if (!explanation) throw new Error(whyRefused(reply, route));

  const { rows, notes, ...facts } = explanation;
  const caches = CACHE_HEADERS.flatMap((name): [string, string][] =>
    visit.headers[name] ? [[name, String(visit.headers[name])]] : [],
  );
  const visitRows = [['Visit', `${visit.status}`], ...caches.map((pair) => ['', pair.join(': ')])];
  const table = [...visitRows, [], ...rows].map(([label = '', text = '']) =>
    `${label.padEnd(14)} ${text}`.trimEnd(),
  );
  return {
    data: {
      url: url.href,
      visit: { status: visit.status, ...Object.fromEntries(caches) },
      ...facts,
    },
    text: asLines([
      ...table,
      ...[...remarksOn(visit, explanation), ...notes].flatMap((note) => ['', note]),
    ]),
    hasFindings: FAULTS.includes(facts.diagnosis?.cause ?? ''),
  };
}
