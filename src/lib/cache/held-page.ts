import type { Body } from './body';
import type { RenderRecord } from './render-record';

/** Who may keep a copy of a page: any cache, only the visitor's browser, or none. */
export type Sharing = 'shared' | 'private' | 'none';

/** A cached page or 404, as our server sends it. */
export interface HeldPage {
  isFound: boolean;
  /** False if its last refresh failed, in whole or in part. */
  isFresh: boolean;
  html: Body | undefined;
  data: Body | undefined;
  /** Zero or less when it has expired, or a publish has changed it. */
  secondsLeft: number;
  sharing: Sharing;
  /** A page that the build has rendered has none. */
  record: RenderRecord | undefined;
}

/** A `Cache-Status` header, as in RFC 9211. Without a page, the cache has kept nothing. */
export function cacheStatusOf(
  outcome: 'hit' | 'fwd=uri-miss' | 'fwd=stale' | 'fwd=bypass',
  page?: Pick<HeldPage, 'secondsLeft' | 'isFresh'>,
): string {
  if (!page) return `Masthead; ${outcome}`;
  const stored = outcome === 'hit' ? '' : '; stored';
  const detail = page.isFresh ? '' : '; detail=last-good';
  return `Masthead; ${outcome}${stored}; ttl=${page.secondsLeft}${detail}`;
}
