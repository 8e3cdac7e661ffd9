import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Decide } from './decide';
import type { Decision } from './decision';

const TOKEN_HEADER = 'x-masthead-decision';
/** Next may still call the proxy for a client that has left. */
const GRACE_MS = 10_000;

/**
 * Makes the proxy use the server's chain, so that there is only one. The function that this gives
 * passes a decision on to the proxy, by a token that is good for one use.
 */
export function shareDecisions(
  decide: Decide,
): (decision: Decision, request: IncomingMessage, response: ServerResponse) => void {
  const waiting = new Map<string, Decision>();
  globalThis.mastheadDecide = async (request, reports) => {
    const token = request.headers.get(TOKEN_HEADER) ?? '';
    const decision = waiting.get(token);
    waiting.delete(token);
    return decision ?? decide(request, reports);
  };
  return (decision, request, response) => {
    const token = (request.headers[TOKEN_HEADER] = randomUUID());
    waiting.set(token, decision);
    // Next may answer without calling the proxy.
    function forget(): void {
      if (waiting.has(token)) setTimeout(() => waiting.delete(token), GRACE_MS).unref();
    }
    if (response.closed) forget();
    else response.once('close', forget);
  };
}

export const findSharedDecide = (): Decide | undefined => globalThis.mastheadDecide;
