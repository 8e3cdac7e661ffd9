/* Sitecore's search API, as the browser calls it. */
import { orAfter } from '../../core/time';
import { BROWSER_COOKIE } from '../../features/personalize/providers/cloud-event';
import type { Page } from '../../page-props/page';
import { currentStanding } from '../../react/events/consent';
import { isDraft } from '../../react/events/is-draft';
import { readCookie } from '../../react/events/read-cookie';
import { readFound, readSuggestions } from './read-answer';
import type { CommonOptions, Found, SearchDocument, SearchOptions, Suggestions } from './types';

export const DEFAULT_PAGE_SIZE = 10;
export const MAX_PAGE_SIZE = 500;
/** A search waits no longer than this to hear of consent, and then goes without an identifier. */
const CONSENT_WAIT_MS = 500;

export interface Connection {
  page: Page | null;
  signal: AbortSignal;
}

export type SearchCall = Omit<SearchOptions, 'page'> & { offset: number };

async function post(
  path: string,
  { searchIndexId: id, locale }: CommonOptions,
  body: object,
  { page, signal }: Connection,
): Promise<unknown> {
  const edge = page?.edge;
  if (!edge) throw new Error('The host needs NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID');
  if (!id) throw new Error('No search index is chosen');
  const response = await fetch(edge.url + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-sitecore-contextid': edge.clientContextId },
    body: JSON.stringify({ config: { id }, locale, ...body }),
    signal,
  });
  if (!response.ok) throw new Error(`Edge answered HTTP ${response.status}`);
  return response.json();
}

function queryOf({ query = '', seedItemId, seedItemUrl }: SearchCall): object {
  const keyphrase = query.trim();
  const seeds = Object.entries({ seedItemId, seedItemUrl }).flatMap(([name, seed]) =>
    seed === undefined ? [] : { name, seed: seed.trim() },
  );
  const [only, other] = seeds;
  if (!only) return { keyphrase };
  if (other ?? keyphrase) throw new Error('Give only one of query, seedItemId and seedItemUrl');
  if (!only.seed) throw new Error(`${only.name} is empty`);
  return { [only.name]: only.seed };
}

const hasConsent = async (): Promise<boolean> =>
  (await orAfter(CONSENT_WAIT_MS, currentStanding(), undefined))?.consent === 'given';

export async function search(call: SearchCall, via: Connection): Promise<Found<SearchDocument>> {
  const { pageSize: limit = DEFAULT_PAGE_SIZE, offset, sort = [] } = call;
  if (!(limit >= 1 && limit <= MAX_PAGE_SIZE && offset >= 0))
    throw new Error(`pageSize must be from 1 to ${MAX_PAGE_SIZE}, and page at least 1`);
  // An event or a decision has set the cookie, which may have outlived the visitor's consent.
  const id = !isDraft(via.page) && readCookie(BROWSER_COOKIE);
  const body = {
    query: queryOf(call),
    limit,
    offset,
    sort: { fields: [sort].flat() },
    facet: call.facet,
    sessionId: id && (await hasConsent()) ? id : '',
  };
  return readFound(await post('/v1/search', call, body, via));
}

export async function suggest(
  call: CommonOptions,
  via: Connection,
): Promise<Suggestions<SearchDocument>> {
  const body = { query: { keyphrase: call.query } };
  return readSuggestions(await post('/v1/search/suggest', call, body, via));
}
