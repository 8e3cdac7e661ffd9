import type { Site } from './site';
import type { Trait } from './traits';

/**
 * The request as it arrived. A step reads it as `route.visit`, and never changes it.
 *
 * @example
 * const isMember = (visit: Visit) => visit.cookies.has('member');
 */
export interface Visit {
  readonly method: string;
  /** A full load, or the JSON that Next's router fetches for a page. */
  readonly kind: 'document' | 'data';
  /** A prefetch or a `HEAD`, whose answer the visitor may never see. */
  readonly isUnseen: boolean;
  /** A file, an image or an API route, and not a page. After a rewrite, it describes the target. */
  readonly isAsset: boolean;
  readonly isSecure: boolean;
  /** As the request names it, with any port. */
  readonly host: string;
  /** Lower-case, without the port. */
  readonly hostName: string;
  /** The locale that the URL names, if any. The router's fetches always name one. */
  readonly locale: string | undefined;
  /** The path that was asked for, spelled as `Route.path` is. */
  readonly path: string;
  /** The site's folder, once `multisite` has taken it off `path`. */
  readonly folder?: string;
  readonly hasTrailingSlash: boolean;
  /** The site spells this URL's slash or language in another way, so it is redirected. */
  readonly isMisspelled?: boolean;
  readonly query: string;
  readonly headers: Pick<Headers, 'get' | 'has' | 'entries'>;
  readonly cookies: ReadonlyMap<string, string>;
}

/**
 * A cookie to set on the response.
 *
 * @example
 * const seen: Cookie = { name: 'seen', value: '1', maxAge: 86_400, httpOnly: true };
 * const step: Step = (route) => ({ ...route, cookies: [...route.cookies, seen] });
 */
export interface Cookie {
  name: string;
  value: string;
  /** In seconds. Without it, the cookie lasts until the browser closes. */
  maxAge?: number;
  /** Without it, the cookie is for this host name alone. */
  domain?: string;
  httpOnly?: boolean;
  secure?: boolean;
  sameSite?: 'lax' | 'strict' | 'none';
  /** `/` by default. */
  path?: string;
  /** The whole `Set-Cookie` header, as moved middleware wrote it. It is sent as it is. */
  asWritten?: string;
}

/**
 * The site, language and page that a request is heading for. A step returns a changed copy.
 *
 * @example
 * const toDanish = (route: Route): Route => ({ ...route, locale: 'da-DK' });
 */
export interface Route {
  readonly visit: Visit;
  readonly site: Site;
  readonly locale: string;
  /** Decoded, without the locale, the site's folder or a trailing slash: `/bøger/ny`. */
  readonly path: string;
  /** Encoded, without the `?`. */
  readonly query: string;
  /** Send the visitor to this route's URL with a 301, unless a later step answers first. */
  readonly moved: boolean;
  /** Where the request was heading before moved middleware or next.config.js first rewrote it. */
  readonly rewrittenFrom?: Pick<Route, 'visit' | 'locale' | 'path' | 'query'>;
  /** The URL on another server that is to answer. */
  readonly outside?: string;
  readonly variants: readonly string[];
  readonly traits: readonly Trait[];
  /** Set by `access`: the entries of `protectedPaths` that the visitor has passed for a translation or an alias. */
  readonly passed?: readonly number[];
  /** Set by `redirects` when the CMS's rules cannot be had. A path with no page is then a 503, and no 404. */
  readonly mayHaveMoved?: boolean;
  /** Serve the draft, to the holder of a preview link. */
  readonly isPreview: boolean;
  /** The visitor's preview link has expired, so they get the published page with a notice. */
  readonly isPreviewOver?: boolean;
  readonly cookies: readonly Cookie[];
  /** Headers for the answer, if the request reaches a page or a file. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Changes to the request's headers, for a page that is rendered on request or a route. Null removes one. */
  readonly requestHeaders?: Readonly<Record<string, string | null>>;
  /** Whether everyone who asks for this URL gets the same answer. */
  readonly shared: boolean;
  /** Not everyone may see the answer, so a hosting platform's cache must not hold it. */
  readonly isGuarded?: boolean;
}

/**
 * A response that ends the plugin chain: a redirect or a refusal.
 *
 * @example
 * const closed = (isForGood: boolean): Answer =>
 *   isForGood ? { status: 410, message: 'The shop has closed.' } : { status: 302, location: '/' };
 */
export type Answer = Redirect | Refusal;

/**
 * An answer that sends the visitor to another URL.
 *
 * @example
 * const toLogin: Redirect = { status: 302, location: '/login', shared: false };
 */
export interface Redirect {
  readonly status: 301 | 302 | 303 | 307 | 308;
  /** A path on this host, or a whole URL. Already encoded. */
  readonly location: string;
  /** Cookies to set, besides the route's. */
  readonly cookies?: readonly Cookie[];
  readonly headers?: Readonly<Record<string, string>>;
  /** False when the redirect depends on who is asking. */
  readonly shared?: boolean;
}

/**
 * An answer with a status and a plain-text message in place of the page.
 *
 * @example
 * const busy: Refusal = { status: 503, message: 'Back soon.', headers: { 'retry-after': '60' } };
 */
export interface Refusal {
  readonly status: number;
  /** Sent as plain text. */
  readonly message: string;
  /** The only cookies that are set. The route's are not. */
  readonly cookies?: readonly Cookie[];
  readonly headers?: Readonly<Record<string, string>>;
}

/**
 * Whether a step returned an answer, which ends the chain, and not a route.
 *
 * @example
 * const outcome = await step(route);
 * const label = isAnswer(outcome) ? outcome.status : outcome.path;
 */
export const isAnswer = (outcome: Route | Answer): outcome is Answer => 'status' in outcome;
