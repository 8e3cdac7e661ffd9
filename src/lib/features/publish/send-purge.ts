import { setTimeout as sleep } from 'node:timers/promises';
import pRetry from 'p-retry';
import { retryAfterMs } from '../../cms/retry';
import type { Logger } from '../../core/log';
import { outgoing } from '../../http/outgoing';

export interface PurgeRequest {
  url: string;
  /** By default, `POST`. */
  method?: string;
  headers?: Record<string, string>;
  /** Sent as JSON. */
  body?: unknown;
}

/** What axios throws, and what another client's error may be given. */
interface Refusal extends Error {
  response?: { status?: number; headers?: { 'retry-after'?: string } };
}

const TIMEOUT_MS = 10_000;
/** After 1, 3 and 9 seconds, which ends within a serverless function's time limit. */
const RETRIES = { retries: 3, minTimeout: 1000, factor: 3 };
/** Akamai sends no `Retry-After`, and its manual asks for this pause. */
const RATE_LIMIT_MS = 5000;
/** Twice the default lifetime of a CDN's copies. */
const GIVE_UP_MS = 600_000;

export async function sendPurge(request: PurgeRequest | undefined): Promise<void> {
  if (!request) return;
  const { url, method = 'POST', headers, body: data } = request;
  await outgoing.request({ url, method, headers, data, timeout: TIMEOUT_MS, maxRedirects: 0 });
}

/** How long the CDN wants to be left alone. Zero for any other fault. */
const askedPause = ({ response }: Refusal): number =>
  retryAfterMs(response?.headers?.['retry-after']) ||
  (response?.status === 429 ? RATE_LIMIT_MS : 0);

/**
 * Tries `call` until it works, or logs that it did not and gives false. A pause that the CDN asks for costs no try.
 * An error holds the token, so only its message is logged.
 */
export const retryPurge = (
  call: () => Promise<unknown>,
  tags: readonly string[],
  log: Logger,
): Promise<boolean> =>
  pRetry(call, {
    ...RETRIES,
    maxRetryTime: GIVE_UP_MS,
    onFailedAttempt({ error, retriesLeft }) {
      if (retriesLeft) log.warn(`A purge failed, and is tried again: ${error.message}`);
    },
    async shouldConsumeRetry({ error }) {
      const pause = askedPause(error);
      if (pause > GIVE_UP_MS) throw error;
      await sleep(pause);
      return !pause;
    },
  }).then(
    () => true,
    ({ message }: Error) => {
      log.error({ err: new Error(message), tags }, `The CDN was not purged: ${message}`);
      return false;
    },
  );
