import type { LinkFieldValue } from '@sitecore-jss/sitecore-jss-nextjs';
import { splitUrl, withQuery } from './url';

/** Sitecore puts `http://` before an external link whose scheme it does not know. */
const ADDED_SCHEME = /^https?:\/\/(?=(tel|sms|mailto|https?):|#)/i;

const textOf = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');

/** The link dialog stores the label of the author's choice, alone or after a window's name. */
export function linkTarget({ target }: LinkFieldValue): string {
  const name = textOf(target).split('|')[0] ?? '';
  if (/^new browser$/i.test(name)) return '_blank';
  return /^(active browser|custom)$/i.test(name) ? '' : name;
}

/** Some versions of the dialog encode the whole query, its `=` too. */
export function queryOf({ querystring }: LinkFieldValue): string {
  const query = textOf(querystring).replace(/^[?&]/, '');
  return query.includes('=') ? query : query.replace(/%(3d|26)/gi, decodeURIComponent);
}

export const anchorOf = ({ anchor }: LinkFieldValue): string => textOf(anchor).replace(/^#/, '');

/** The field's own `href`, before its `querystring` and `anchor` are added. */
export function addressOf(link: LinkFieldValue): string {
  const href = textOf(link.href).replace(ADDED_SCHEME, '');
  if (link.linktype !== 'anchor' || /^(\/|https?:)|#/i.test(href)) return href;
  const name = href || anchorOf(link);
  return name && `#${name}`;
}

/**
 * Returns the whole address of a link field, with its query and fragment. An empty field gives
 * `''`.
 *
 * @example
 * linkHref({ href: '/shop', querystring: 'page=2', anchor: 'list' }); // '/shop?page=2#list'
 */
export function linkHref(link: LinkFieldValue): string {
  const address = addressOf(link);
  const added = queryOf(link);
  const anchor = link.linktype === 'anchor' ? '' : anchorOf(link);
  if (!address || !(added || anchor)) return address;

  const { path, query, fragment } = splitUrl(address);
  // Some servers have put the field's query into the address already.
  const own = query.split('&');
  const pairs = [...own, ...added.split('&').filter((pair) => !own.includes(pair))];
  const end = anchor || fragment;
  return withQuery(path, pairs.filter(Boolean).join('&')) + (end && `#${end}`);
}
