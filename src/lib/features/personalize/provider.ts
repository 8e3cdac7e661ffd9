import type { Cookie } from '../../sitecore/route';
import type { Settings } from '../../config/settings';
import { withinTime } from '../../core/time';
import type { PersonalizeConfig } from './config';
import type { Question } from './questions';
import type { Visitor } from './visitor';

/**
 * What each call to a provider gets: the visitor, an abort signal and a way to set cookies.
 *
 * @example
 * const fetchSegments = ({ visitor, signal }: Encounter) =>
 *   fetch(`https://segments.example.com/${visitor.site}/${visitor.device}`, { signal });
 */
export interface Encounter {
  visitor: Visitor;
  /** Aborts when this call's time is up. */
  signal: AbortSignal;
  /** Sets a cookie, even if the rest of the work then fails. Ignored without consent. */
  setCookie(cookie: Cookie): void;
  note?: (reason: string) => void;
}

/**
 * A page view that a browser has reported, as `Provider.reportView` gets it.
 *
 * @example
 * const toEvent = ({ page, variant = 'default' }: PageView) => ({ type: 'view', page, variant });
 */
export interface PageView {
  /** The item's name. */
  page: string;
  itemId: string;
  /** The page-level variant that was shown. */
  variant?: string;
}

/** An event in Sitecore's format, without the keys that name its sender. */
export interface VisitorEvent {
  type: string;
  [key: string]: unknown;
}

/**
 * A personalization provider, which picks the variants that a visitor sees. One object serves all
 * requests, so it must keep no state about a visitor.
 *
 * @example
 * const byDevice: Provider = {
 *   decide: async (questions, { visitor }) =>
 *     questions.map(({ candidates }) => candidates.find((id) => id.endsWith(visitor.device))),
 * };
 */
export interface Provider {
  /**
   * Gets the visitor an id before `decide`, with its own timeout. It is called only with consent.
   * `decide` finds the cookies that it sets in `visitor.cookies`.
   */
  identify?(encounter: Encounter): Promise<unknown>;
  /** Gives an answer for each question, in order. Undefined, or no candidate, means the default. */
  decide(questions: readonly Question[], encounter: Encounter): Promise<unknown[]>;
  /** If it is there, browsers report each view. It is called only with consent. */
  reportView?(view: PageView, encounter: Encounter): Promise<void>;
  /** If it is there, it gets the site's own events in place of XM Cloud. It is called only with consent. */
  sendEvent?(event: VisitorEvent, encounter: Encounter): Promise<void>;
  /** The cookies that hold its identifiers. */
  cookieNames?: readonly string[];
}

/**
 * Makes a provider when the host starts. `PERSONALIZE_PROVIDER` selects it by its key in
 * `providers`.
 *
 * @example
 * const first: CreateProvider = () => ({
 *   decide: async (questions) => questions.map(({ candidates }) => candidates[0]),
 * });
 * export const host = defineHost({ config, plugins, providers: { first } });
 */
export type CreateProvider = (runtime: {
  settings: Settings;
  config: PersonalizeConfig;
}) => Provider;

/** The visitor, and the list that takes the cookies which a provider sets. */
export interface ProviderCall extends Pick<Encounter, 'visitor' | 'note'> {
  cookies: Cookie[];
}

/** Left to itself, `abort` would make a new error, with its stack, for each visitor. */
const ABORT_REASON = new DOMException('The decision is made, or its time is up', 'AbortError');

/** Runs work with a provider, and stops waiting and aborts its calls when the time is up. */
export async function callProvider<Result>(
  { visitor, cookies, note }: ProviderCall,
  ms: number,
  work: (encounter: Encounter) => Promise<Result>,
): Promise<Result> {
  const calls = new AbortController();
  let signal: AbortSignal | undefined;
  let isOver = false;
  const encounter: Encounter = {
    visitor,
    note,
    setCookie: (cookie) => void (visitor.identifier && cookies.push(cookie)),
    // A signal costs more than a decision by rules, so it is made only for one who reads it.
    get signal() {
      if (isOver) calls.abort(ABORT_REASON);
      return (signal ??= calls.signal);
    },
    set signal(own) {
      signal = own;
    },
  };
  try {
    return await withinTime(ms, work(encounter));
  } finally {
    isOver = true;
    if (signal) calls.abort(ABORT_REASON);
  }
}
