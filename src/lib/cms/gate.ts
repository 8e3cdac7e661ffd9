import type { IsAwaited } from '../cache/lookup';
import { CLIENT_SPAN, inSpan, untraced } from '../core/tracing';
import type { Breaker } from './breaker';
import { CmsBusyError, type CmsError, CmsTimeoutError, CmsUnsupportedError } from './errors';
import type { Limiter } from './limiter';
import { askedDelay, isRateLimit } from './retry';
import type { WaitLimits } from './wait-limits';

export interface Call {
  operation: string;
  variables: object;
  isAwaited: IsAwaited;
  /** It carries one person's cookies or token. Such failures count as one, so that nobody can open the breaker for all. */
  isPersonal?: boolean;
  /** A page can do without it, so its outcome says nothing about whether the CMS is down. */
  isOptional?: boolean;
  /** A loader's or a plugin's query, which may be at fault itself. Such failures count as one too. */
  isSitesOwn?: boolean;
}

/**
 * Runs one attempt at a CMS call through the rate limiter and the circuit breaker. `send` must
 * reject only with a `CmsError`.
 */
export type Gate = <T>(call: Call, send: () => Promise<T>) => Promise<T>;

interface Guards {
  limiter: Limiter;
  breaker: Breaker;
  waitLimits?: WaitLimits;
  count?: (operation: string, outcome: string, seconds: number) => void;
}

const RATE_LIMIT_PAUSE_MS = { usual: 1000, longest: 2000 };

/** What a failure counts as. The breaker opens on several different ones, so one fault must have one name. */
function faultOf({ operation, variables, isPersonal, isSitesOwn }: Call, error: CmsError): string {
  if (isPersonal) return 'personal';
  if (isSitesOwn) return 'own';
  // Errors in the answers to one query say nothing of the others, unless pages cannot do without it.
  const isOfQuery = error.name === 'CmsAnswerError' && !/layout/i.test(operation);
  return isOfQuery ? operation : operation + JSON.stringify(variables);
}

export function createGate({ limiter, breaker, waitLimits, count }: Guards): Gate {
  return async (call, send) => {
    const { operation, isAwaited, isOptional } = call;
    await inSpan('cms queue', () => limiter.turn(isAwaited, () => breaker.refuses()));
    if (!isOptional || breaker.refuses()) breaker.admit();

    const startedAt = performance.now();
    function ended(error?: CmsError): void {
      count?.(operation, error?.name ?? 'ok', (performance.now() - startedAt) / 1000);
      if (isOptional) return;
      const isLimited = error !== undefined && isRateLimit(error);
      waitLimits?.ended(!isLimited && !(error instanceof CmsTimeoutError));
      if (!error || error instanceof CmsUnsupportedError || error instanceof CmsBusyError)
        return breaker.succeeded();
      breaker.failed(faultOf(call, error), error);
      const { usual, longest } = RATE_LIMIT_PAUSE_MS;
      if (isLimited) limiter.pause(Math.min(askedDelay(error) || usual, longest));
    }

    if (!isOptional) waitLimits?.sent();
    const outcome = inSpan(`cms ${operation}`, () => untraced(send), { kind: CLIENT_SPAN });
    await outcome.then(() => ended(), ended);
    return outcome;
  };
}
