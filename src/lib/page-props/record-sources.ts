import { getOperationAST, print } from 'graphql';
import { withoutItems } from '../cache/deleted';
import type { Answers, Lookup, ReadOptions } from '../cache/lookup';
import type { RenderRecord } from '../cache/render-record';
import { itemTagsIn, tags as ownTags } from '../cache/tags';
import type { Cms } from '../cms/client';
import { keyOf } from '../cms/keys';
import type { WaitLimits } from '../cms/wait-limits';
import { copyJson } from '../core/copy-json';
import { sha256 } from '../core/hashes';
import { fieldsWithoutId } from '../features/insight/missing-ids';

export interface Sources extends Pick<RenderRecord, 'lastGood' | 'withoutId'> {
  /** A CMS client that records the tags of what it reads. It gives the last good answer when a call fails. */
  cms: (read: ReadOptions, isWildcard?: boolean, component?: string) => Cms;
  /** The tags of every answer so far. */
  tags: Set<string>;
  /** Whether any answer was stale. */
  anyStale: () => boolean;
  /** Whether a publish had changed any answer. */
  anyOutdated: () => boolean;
}

const holdsNothing = (value: unknown): boolean =>
  typeof value === 'object' && value
    ? Object.entries(value).every(([key, each]) => key === '__typename' || holdsNothing(each))
    : !value;

/** A query about a deleted item finds nothing, also if it selects no id. */
function answerWithout<T>(answer: T, variables: unknown, isGone: (tag: string) => boolean): T {
  if (!itemTagsIn(variables).some(isGone)) return withoutItems(answer, isGone);
  return Object.fromEntries(Object.keys(answer as object).map((field) => [field, null])) as T;
}

/** Notes what one page is built from. */
export function recordSources(
  { cms, answers }: { cms: Cms; answers: Answers },
  language: string,
  about: { site?: string; path?: string } = {},
): Sources {
  const tags = new Set<string>();
  const lastGood: Sources['lastGood'] = [];
  const withoutId: Sources['withoutId'] = [];
  let anyOutdated = false;

  function recorded<T>(answer: string, lookup: Lookup<T>, read: ReadOptions): Lookup<T> {
    const fresh: Lookup<T>['fresh'] = async () => {
      const cached = await lookup.fresh(read);
      for (const tag of cached.tags) tags.add(tag);
      if (cached.isStale) lastGood.push({ answer, at: cached.fetch?.at ?? 0, error: cached.error });
      anyOutdated ||= cached.isOutdated === true;
      return cached;
    };
    return { ...lookup, fresh, quick: async () => (await fresh()).value };
  }

  return {
    anyStale: () => lastGood.length > 0,
    anyOutdated: () => anyOutdated,
    tags,
    lastGood,
    withoutId,
    cms: (read, isWildcard, component = 'the page') => ({
      ...cms,
      layout: (address) => recorded(`layout of ${address.path}`, cms.layout(address), read),
      dictionary: (site, language) => recorded('dictionary', cms.dictionary(site, language), read),
      errorLayouts: (site, language) =>
        recorded('error pages', cms.errorLayouts(site, language), read),
      languages: (site, language) =>
        recorded('list of languages', cms.languages(site, language), read),
      routes: (site, language) => recorded('list of pages', cms.routes(site, language), read),
      async query(document, variables, options) {
        const text = print(document);
        const query = getOperationAST(document)?.name?.value ?? 'with no name';
        // Any item may come to match a search, or leave an earlier page of it.
        const searched = /\bsearch\(/.test(text) ? [ownTags.any] : [];
        const lookup = answers.lookup({
          key: keyOf('query', sha256(text + keyOf(variables, options?.headers))),
          about: { ...about, component },
          // A custom query's dependencies are not all known, so its cached answer is only a fallback.
          ttlSeconds: 0,
          fetch: (isAwaited) => cms.query(document, variables, { ...options, isAwaited }),
          tagsOf: (answer) => [...searched, ...itemTagsIn([variables, answer])],
          withoutDeleted: (answer, wasDeleted) =>
            answerWithout(answer, variables, (tag) => wasDeleted(tag, language)),
          // Anyone can make up a wildcard's segment, and with it a query.
          isEmpty: (answer) => !!isWildcard && holdsNothing(answer),
        });
        const answer = await recorded(`answer to the query ${query}`, lookup, read).quick();
        for (const field of fieldsWithoutId(document, itemTagsIn(variables).length > 0))
          withoutId.push({ component, query, field });
        // A copy, because a loader may write to it.
        return copyJson(answer);
      },
    }),
  };
}

/** For a page that the page cache does not hold, and that a visitor is waiting for. */
export const readForVisitor = (limits: WaitLimits): ReadOptions => ({
  isAwaited: () => true,
  deadline: Date.now() + limits.withFallback(),
});
