import type { ChangeLog } from '../../cache/change-log';
import type { RenderRecord } from '../../cache/render-record';
import { tags as ownTags } from '../../cache/tags';
import type { WebhookCall } from '../publish/webhook-log';

/** What a running host knows of one page. Times are epoch milliseconds. */
export interface PageState {
  /** It is made for each visitor, so only its layout can be old. */
  isPerRequest: boolean;
  /** Missing if the host knows of no render. */
  render?: RenderRecord;
  /** Why the last attempt to make it gave no page. */
  error?: string;
  /** The ids of the items that it depends on. */
  items: string[];
  /** The last publish that touched it. */
  touched?: { at: number; what: string };
  webhook: {
    isOpen: boolean;
    /** The host would know of any call since this time. */
    knownSince: number;
    taken?: WebhookCall;
    refused?: WebhookCall;
    /** The host is still asking the CMS which pages a call touches. */
    isMapping: boolean;
  };
  /** The state of the circuit breaker. */
  cms: string;
}

const asGuid = (bare: string): string =>
  `{${bare.toUpperCase().replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}}`;

const isItem = (tag: string): boolean => tag.startsWith('item-');

export const itemsIn = (tags: readonly string[]): string[] =>
  tags.filter(isItem).map((tag) => asGuid(tag.slice('item-'.length)));

/** By the start of a tag. */
const MEANINGS: Record<string, string> = {
  all: 'everything',
  any: 'another item, and the page searches',
  dictionary: 'the dictionary',
  info: "the site's own item",
  page: "the page's path",
  path: 'an item that the page names by its path',
  site: 'its whole site',
};

export function lastTouch(tags: readonly string[], changeLog: ChangeLog): PageState['touched'] {
  const latest = changeLog.changes().reduce((most, [, at]) => Math.max(most, at), -Infinity);
  const timeOf = (tag: string): number => (tag === ownTags.any ? latest : changeLog.changedAt(tag));
  // One publish changes several tags at once, and an item says the most.
  const tag = [...tags.filter(isItem), ...tags, ownTags.all].reduce((last, next) =>
    timeOf(next) > timeOf(last) ? next : last,
  );
  if (timeOf(tag) === -Infinity) return undefined;
  const [kind = '', id = ''] = tag.split('-');
  return { at: timeOf(tag), what: MEANINGS[kind] ?? `the item ${asGuid(id)}` };
}
