import { postJson } from '../post-json';

/** Calls go one at a time, so one that hangs must end. */
export const CALL_LIMIT_MS = 10_000;

let underWay: Promise<unknown> | undefined;

export function postToHost(message: object): Promise<Response | undefined> {
  const call = postJson('/api/events', message, {
    // The host may need the page's path to tell the site, whatever the page's own policy is.
    referrerPolicy: 'same-origin',
    signal: AbortSignal.timeout(CALL_LIMIT_MS),
  });
  underWay = call;
  return call;
}

/** The answer is empty if the host cannot be reached, or has none. */
export async function askHost(ask: 'consent' | 'identifier'): Promise<Record<string, unknown>> {
  // An earlier call's answer could set the identifiers again after a withdrawal has removed them.
  await underWay;
  const response = await postToHost({ ask });
  return Object(await response?.json().catch(() => undefined)) as Record<string, unknown>;
}
