import type { LinkFieldValue } from '@sitecore-jss/sitecore-jss-nextjs';
import { addressOf, anchorOf, linkHref, linkTarget, queryOf } from '../urls/links';

/** Replaces nulls, and cleans each part so that the SDK's `Link` can join them as they are. */
export function normalizeLink(link: LinkFieldValue): LinkFieldValue {
  const address = addressOf(link);
  // If the address has its own query or fragment, the other parts are merged into it.
  const isWhole = /[?#]/.test(address);
  const parts: LinkFieldValue = {
    querystring: isWhole ? '' : queryOf(link),
    anchor: isWhole && link.linktype !== 'anchor' ? '' : anchorOf(link),
    target: linkTarget(link),
  };
  const entries = Object.entries(link).map(
    ([name, value]) => [name, Object.hasOwn(parts, name) ? parts[name] : (value ?? '')] as const,
  );
  return { ...Object.fromEntries(entries), href: isWhole ? linkHref(link) : address };
}
