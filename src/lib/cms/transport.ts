import type { TadaDocumentNode } from 'gql.tada';
import { GraphQLClient } from 'graphql-request';
import type { IsAwaited } from '../cache/lookup';
import type { Logger } from '../core/log';
import type { Settings } from '../config/settings';
import { canShrink } from './all-pages';
import { answerLimitMb, fetchWithin } from './answer-limit';
import { type AttemptOptions, withRetries } from './attempts';
import { connectionOf, usesRest } from './connection';
import { CmsAnswerError, type CmsError, CmsHttpError, CmsUnsupportedError } from './errors';
import { partialAnswer } from './partial-answer';
import { toCmsError } from './to-cms-error';

export interface QueryOptions {
  timeoutMs?: number;
  /** The answer may be this many times as large as others. */
  sizeFactor?: number;
  headers?: Record<string, string>;
  /** Calls that a visitor is waiting for are sent first. */
  isAwaited?: IsAwaited;
  /** Errors in these fields give a partial result. Any other error fails the call. */
  optionalFields?: readonly string[];
  /** A failure of this call does not count towards taking the CMS to be down. */
  isOptional?: boolean;
  /** The site's code wrote the query. It is set for every call of `cms.query`. */
  isSitesOwn?: boolean;
}

/** Runs a query. Values travel as variables, never in the query's text. */
export type Query = <Result, Variables extends object>(
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  options?: QueryOptions,
) => Promise<Result>;

interface TransportOptions extends AttemptOptions {
  log?: Logger;
  limitMb?: number;
}

const NO_ENDPOINT = 'The CMS has no GraphQL endpoint, so there are no sites, redirects or routes';

/** Sitecore answers an unknown URL with a 404, or with a redirect to its own page for that. */
const meansNoEndpoint = (error: CmsError): boolean =>
  error instanceof CmsHttpError && [302, 404].includes(error.status);

export function createTransport(
  settings: Settings,
  { log, limitMb = answerLimitMb(settings), ...attempts }: TransportOptions = {},
): Query {
  const { url, headers } = connectionOf(settings);
  // A site that is served over REST may never have had GraphQL switched on.
  const mayBeOff = usesRest(settings);
  let hasWarned = false;

  return async <Result, Variables extends object>(
    document: TadaDocumentNode<Result, Variables>,
    variables: Variables,
    options: QueryOptions = {},
  ) => {
    const { timeoutMs = settings.CMS_TIMEOUT_MS, isAwaited = () => true } = options;
    const fetch = fetchWithin(limitMb * (options.sizeFactor ?? 1));
    // Following a redirect would hand the API key to wherever it points.
    const client = new GraphQLClient(url, { headers, fetch, redirect: 'manual' });
    const [definition] = document.definitions;
    const operation = (definition && 'name' in definition && definition.name?.value) || 'unnamed';

    async function send(signal: AbortSignal): Promise<Result> {
      const request = { document, variables, signal, requestHeaders: options.headers };
      const data = await client.request<unknown, object>(request).catch((failure: unknown) => {
        const partial = partialAnswer(failure, options.optionalFields);
        if (partial) return partial;
        const error = toCmsError(failure);
        if (!mayBeOff || !meansNoEndpoint(error)) throw error;
        if (!hasWarned) log?.warn(NO_ENDPOINT);
        hasWarned = true;
        throw new CmsUnsupportedError(NO_ENDPOINT);
      });
      // Every query selects something, so an empty object is an error and must not become a 404.
      if (!data || !Object.keys(data).length) throw new CmsAnswerError('The CMS sent no data');
      return data as Result;
    }

    const retries = settings.GRAPH_QL_SERVICE_RETRIES;
    const isPersonal = options.headers?.authorization !== undefined;
    const call = { ...options, operation, variables, isAwaited, isPersonal, timeoutMs, retries };
    return withRetries(call, send, attempts).catch((error: unknown) => {
      // The caller falls back to a simpler query, so without this warning nobody would know.
      // A list loses nothing while it can still be asked for in smaller pages.
      if (error instanceof CmsUnsupportedError && error.isTooComplex && !canShrink(variables)) {
        log?.warn({ operation, variables }, `The CMS refused a query: ${error.message}`);
      }
      throw error;
    });
  };
}
