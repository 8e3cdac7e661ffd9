import { orAfter } from '../core/time';
import { CmsTimeoutError } from './errors';

/**
 * Limits how long a visitor waits for the CMS. The time since it last responded is subtracted, so
 * the waits of one request do not add up, and requests soon stop waiting for a hung CMS.
 */
export interface WaitLimits {
  sent(): void;
  /** `wasAnswered` is false for a timeout or a 429. */
  ended(wasAnswered: boolean): void;
  /** The milliseconds that a visitor may wait when there is an older answer to give them. */
  withFallback: () => number;
  /** Waits for `work`, but rejects once the CMS has answered no call for the whole timeout. */
  unlessHung: <T>(work: Promise<T>) => Promise<T>;
}

export const WITH_FALLBACK_MS = 700;
/** Even in an outage, a call gets this long to show that the CMS is back. */
const LEAST_WAIT_MS = 500;
/** After this long with no call, the CMS is no longer assumed to be unresponsive. */
const FORGET_AFTER_MS = 3000;
const NOT_YET = Symbol('not yet');

export function createWaitLimits(timeoutMs: number): WaitLimits {
  let pendingCalls = 0;
  let lastEndAt = 0;
  let silentSince: number | undefined;

  function silence(): number {
    if (!pendingCalls && Date.now() - lastEndAt > FORGET_AFTER_MS) silentSince = undefined;
    return silentSince === undefined ? 0 : Date.now() - silentSince;
  }

  async function unlessHung<T>(work: Promise<T>): Promise<T> {
    const wait = Math.max(timeoutMs - silence(), LEAST_WAIT_MS);
    const result = await orAfter<T | typeof NOT_YET>(wait, work, NOT_YET);
    if (result !== NOT_YET) return result;
    if (silence() < timeoutMs) return unlessHung(work);
    throw new CmsTimeoutError(`The CMS has given no answer for ${silence()} ms`);
  }

  return {
    unlessHung,
    withFallback: () => Math.max(WITH_FALLBACK_MS - silence(), 0),
    sent() {
      silentSince = Date.now() - silence();
      pendingCalls += 1;
    },
    ended(wasAnswered) {
      pendingCalls -= 1;
      lastEndAt = Date.now();
      if (wasAnswered) silentSince = pendingCalls ? lastEndAt : undefined;
    },
  };
}
