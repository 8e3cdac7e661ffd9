import { setTimeout as delay } from 'node:timers/promises';
import type { TadaDocumentNode } from 'gql.tada';
import { GraphQLClient } from 'graphql-request';
import type { Settings } from '@/lib/config/settings';
import { connectionOf } from './connection';
import { CmsAnswerError, CmsTimeoutError } from './errors';
import { retryDelay } from './retry';
import { toCmsError } from './to-cms-error';

interface QueryOptions {
  timeoutMs?: number;
  headers?: Record<string, string>;
}

/** Runs a query. Values travel as variables, never in the query's text. */
export type Query = <Result, Variables extends object>(
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  options?: QueryOptions,
) => Promise<Result>;

interface Timing {
  sleep: (ms: number) => Promise<unknown>;
  random: () => number;
}

export function createTransport(
  settings: Settings,
  { sleep, random }: Timing = { sleep: delay, random: Math.random },
): Query {
  const { url, headers } = connectionOf(settings);
  // Following a redirect would hand the API key to wherever it points.
  const client = new GraphQLClient(url, { headers, redirect: 'manual' });

  return async <Result, Variables extends object>(
    document: TadaDocumentNode<Result, Variables>,
    variables: Variables,
    { timeoutMs = settings.CMS_TIMEOUT_MS, headers: requestHeaders }: QueryOptions = {},
  ) => {
    // One limit covers the retries too, since a visitor may be waiting.
    const deadline = Date.now() + timeoutMs;
    const signal = AbortSignal.timeout(timeoutMs);

    async function send(attempt: number): Promise<unknown> {
      try {
        return await client.request<unknown, object>({
          document,
          variables,
          signal,
          requestHeaders,
        });
      } catch (failure) {
        if (signal.aborted) throw new CmsTimeoutError(`The CMS gave no answer in ${timeoutMs} ms`);
        const error = toCmsError(failure);
        const wait = retryDelay(error, attempt, random());
        const spent = attempt >= settings.GRAPH_QL_SERVICE_RETRIES;
        if (wait === undefined || spent || Date.now() + wait >= deadline) throw error;
        await sleep(wait);
        return send(attempt + 1);
      }
    }

    const data = await send(0);
    // Every query selects something, so an empty object is no answer, and least of all a 404.
    if (!data || !Object.keys(data).length) throw new CmsAnswerError('The CMS sent no data');
    return data as Result;
  };
}
