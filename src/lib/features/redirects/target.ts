import { posix } from 'node:path';
import { isFilePath } from '../../urls/file-paths';
import { decodeTypedPath, tidyPath } from '../../urls/path';
import type { Site } from '../../sitecore/site';
import { isInFolder, isNeighbours, splitSitePath } from '../../urls/site-urls';
import { showsLocale, splitLocale, splitUrl, withQuery } from '../../urls/url';
import { toSitePath, urlStyle } from '../../urls/url-style';
import type { Capture, Captures } from './match';
import { type Place, type Scope, urlOf } from './place';
import { mergeQueries } from './query-forms';
import { InvalidRuleError, type Rule } from './rule';

export interface Destination {
  /** Set when the destination is on this site. */
  place?: Place;
  /** Set when the target is a whole URL, or in another site's folder. Without its fragment. */
  url?: string;
  fragment: string;
}

const ORIGIN = /^(?:https?:)?\/\/[^/?#\\]*/i;
const OTHER_SCHEME = /^[a-z][a-z\d+.-]*:/i;
const REFERENCE = /\$(?:(\d)(\d?)|\{(\d+)\})/g;
/** In `https://example.org$1` the capture is the path. */
const REFERENCE_AFTER_HOST = /(?<![/.])(\$\d+|\$\{\d+\})+$/;
const HOST_LABEL = /^[a-z\d-]+$/i;

/** The template alone decides whether a target is local, so no capture can change that. */
function splitOrigin(target: string): { origin: string; rest: string } {
  const origin = (ORIGIN.exec(target)?.[0] ?? '').replace(REFERENCE_AFTER_HOST, '');
  return { origin, rest: target.slice(origin.length) };
}

/** People leave the scheme off an address that starts with `www.`. */
export const withScheme = (target: string): string => target.replace(/^\s*(?=www\.)/i, 'https://');

/** A rule's target, with `$siteLang` filled in. */
export const targetOnSite = ({ target }: Rule, site: Site): string =>
  target.trim().replace(/\$siteLang/gi, site.language);

export function checkTarget({ target, status }: Rule): void {
  if (status === 410) return;
  const text = target.trim();
  if (!text) throw new InvalidRuleError('the target is empty');
  if (/\p{Cc}/u.test(text)) throw new InvalidRuleError('the target holds a control character');
  const { origin } = splitOrigin(text);
  const isValid = origin
    ? URL.canParse(origin.replace(REFERENCE, '1'), 'https://base.invalid')
    : !OTHER_SCHEME.test(text);
  if (!isValid) throw new InvalidRuleError('the target is neither a path nor an http(s) URL');
}

function fill(template: string, captures: Captures, escape: (part: Capture) => string): string {
  if (!captures.length) return template;
  return template.replace(REFERENCE, (_, first = '', second = '', braced?: string) => {
    // As in JavaScript, `$10` is group 1 and a zero unless there are ten groups.
    const twoDigits = second !== '' && Number(first + second) < captures.length;
    const capture = captures[Number(braced ?? (twoDigits ? first + second : first))];
    return (capture ? escape(capture) : '') + (twoDigits ? '' : String(second));
  });
}

/** A `?` in a capture from the path is where the query starts, and stays so. */
const forPath = ({ text, inQuery }: Capture): string =>
  text.replace(inQuery ? /[?\\]/g : /\\/g, encodeURIComponent);
const forQuery = ({ text, inQuery }: Capture): string =>
  inQuery ? text : text.replace(/[&=+]/g, encodeURIComponent);
const forHost = ({ text }: Capture): string => (HOST_LABEL.test(text) ? text : '<>');

function encodeAs(part: 'search' | 'hash', text: string): string {
  if (!text) return '';
  const url = new URL('http://base.invalid');
  url[part] = text;
  return url[part].slice(1);
}

const tidied = (typed: string): string => tidyPath(posix.normalize(`/${decodeTypedPath(typed)}`));

function placeAt(whole: string, query: string, otherwise: string, { site, locales }: Scope): Place {
  // A file keeps any folder, since it may be one of `public/`.
  const { locale: named, path } = splitSitePath(isFilePath(whole) ? {} : site, whole, locales);
  const locale = named ?? (isFilePath(path) ? site.language : otherwise);
  return { locale, prefixed: showsLocale(path, locale, site.language), path, query };
}

/** Where a matched rule leads. Undefined if a capture does not fit in the target's host name. */
export function destinationOf(
  rule: Rule,
  captures: Captures,
  from: Place,
  scope: Scope,
): Destination | undefined {
  const { origin, rest } = splitOrigin(targetOnSite(rule, scope.site));
  const template = splitUrl(rest);
  const { path, query: captured } = splitUrl(fill(template.path, captures, forPath));
  const own = mergeQueries(
    encodeAs('search', captured),
    encodeAs('search', fill(template.query, captures, forQuery)),
  );
  // After a transfer, the address bar still shows the visitor's query.
  const query = mergeQueries(rule.keepsQuery || rule.status === 'transfer' ? from.query : '', own);
  const fragment = encodeAs('hash', fill(template.fragment, captures, forPath));

  const { site, locales } = scope;
  if (!origin) {
    const whole = tidied(path);
    const locale = rule.keepsLanguage ? from.locale : (site.ownLanguage ?? site.language);
    const place = placeAt(whole, query, locale, scope);
    const { path: named } = splitLocale(whole, locales);
    return isNeighbours(site, named)
      ? { url: urlOf({ ...place, path: named }, { ...site, folder: undefined }), fragment }
      : { place, fragment };
  }

  const written = fill(origin, captures, forHost) + (path.startsWith('/') ? path : `/${path}`);
  if (!URL.canParse(written, 'https://base.invalid')) return undefined;
  const { href, host, pathname: whole } = new URL(written, 'https://base.invalid');
  const url = withQuery(href, query);
  const pathname = toSitePath(whole);
  const isOutside = urlStyle().basePath && pathname === whole;
  const named = splitLocale(tidied(pathname), locales);
  const isAnothers = !isInFolder(named.path, site.folder) || isNeighbours(site, named.path);
  if (host !== scope.hostName || isOutside || isAnothers) return { url, fragment };
  const place = placeAt(tidied(pathname), query, site.language, scope);
  return { url, place: { ...place, prefixed: named.locale !== undefined }, fragment };
}
