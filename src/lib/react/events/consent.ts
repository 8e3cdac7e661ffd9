/* The host's word on consent. This runs only in a browser, so the state is one visitor's. */
import type { Standing } from '../../features/events/messages';
import { askHost } from './call-host';
import { readCookie } from './read-cookie';

/**
 * The state of a visitor's consent. `gpc` means that the browser sends Global Privacy Control. It
 * is `unknown` until the host has answered, and `unreachable` while the browser keeps trying.
 *
 * @example
 * const mayTrack = (consent: Consent) => consent === 'given';
 */
export type Consent = Standing['consent'] | 'unknown' | 'unreachable';

const FIRST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 300_000;

const watchers = new Set<() => void>();
let consent: Consent = 'unknown';
let cookieName: string | undefined;
/** The last question, with the cookies that it was asked with. */
let latest: { cookies: string; answer: Promise<Standing | undefined> } | undefined;
let retry: ReturnType<typeof setTimeout> | undefined;

const isStanding = (answer: Partial<Standing>): answer is Standing =>
  ['given', 'missing', 'gpc'].includes(answer.consent ?? '') && !!answer.ways;

const hasChangedSince = (cookies: string): boolean =>
  !!cookieName && readCookie(cookieName, cookies) !== readCookie(cookieName);

function lookAgain(): void {
  void (consent === 'unreachable' ? ask() : currentStanding());
}

function ask(pauseMs = FIRST_PAUSE_MS): Promise<Standing | undefined> {
  // The cookie may change in another tab, or while the browser keeps this page for Back.
  for (const type of ['focus', 'pageshow', 'online']) addEventListener(type, lookAgain);
  clearTimeout(retry);
  const cookies = document.cookie;
  const answer: Promise<Standing | undefined> = askHost('consent').then((given) => {
    if (latest?.answer !== answer) return latest?.answer;
    const standing = isStanding(given) ? given : undefined;
    if (standing) cookieName = standing.cookie;
    if (hasChangedSince(cookies)) return ask();
    if (!standing)
      retry = setTimeout(() => void ask(Math.min(pauseMs * 2, LONGEST_PAUSE_MS)), pauseMs);
    consent = standing?.consent ?? 'unreachable';
    for (const watcher of [...watchers]) watcher();
    return standing;
  });
  latest = { cookies, answer };
  return answer;
}

/** Asks the host once, and again when the consent cookie has changed. Undefined without an answer. */
export const currentStanding = (): Promise<Standing | undefined> =>
  latest && !hasChangedSince(latest.cookies) ? latest.answer : ask();

export const knownConsent = (): Consent => consent;

/** Calls `watcher` after each answer or failure. Gives the function that stops that. */
export function watchConsent(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/**
 * Call it when the consent cookie has changed. It resolves when the host has answered, and keeps
 * trying until then. After a withdrawal, the visitor's identifiers are then gone.
 *
 * @example
 * addEventListener('OneTrustGroupsUpdated', () => void refreshConsent());
 */
export const refreshConsent = (): Promise<Consent> =>
  new Promise((resolve) => {
    const stop = watchConsent(() => {
      if (consent === 'unreachable') return;
      stop();
      resolve(consent);
    });
    void ask();
  });
