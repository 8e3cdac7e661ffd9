/* Sitecore's search API. Each site is an index, and any other id stands for the first site. */
import { z } from 'zod';
import { describeIssues } from '../../src/lib/config/environment';
import type { ContentSite } from '../content';
import { editionOf, siteNamed } from '../find-content';
import { bareId } from '../ids';
import { CLIENT_CONTEXT_ID } from './cloud-form';
import { type Document, indexOf, type SearchIndex } from './search-index';
import { type Endpoint, openText, preflight } from './service';

/** By display name, the key of the documents that each one counts. */
const FACETS = { Type: 'type', Category: 'Category' } as const;
const SUGGESTIONS = 5;

const common = z.object({
  config: z.object({ id: z.string().min(1) }),
  locale: z.string().optional(),
});
const suggestRequest = common.extend({
  query: z.strictObject({ keyphrase: z.string().trim().min(1) }),
});
const facetField = z.object({
  name: z.enum(['Type', 'Category']),
  // Both hold text, which has no other operator.
  filters: z
    .array(
      z.object({ operator: z.literal('eq'), value: z.union([z.string(), z.array(z.string())]) }),
    )
    .default([]),
});
const searchRequest = common.extend({
  query: z.union([
    z.strictObject({ keyphrase: z.string().default('') }),
    z.strictObject({ seedItemId: z.string() }),
    z.strictObject({ seedItemUrl: z.string() }),
  ]),
  limit: z.int().min(0).max(500).default(10),
  offset: z.int().min(0).default(0),
  sort: z.object({
    fields: z.array(z.object({ name: z.string(), order: z.enum(['asc', 'desc']) })),
  }),
  facet: z
    .object({ all: z.boolean().optional(), fields: z.array(facetField).default([]) })
    .optional(),
});
type SearchRequest = z.output<typeof searchRequest>;

const documentsFor = ({ documents }: SearchIndex, hits: { id: unknown }[]): Document[] =>
  hits.flatMap(({ id }) => documents.get(String(id)) ?? []);

function find(index: SearchIndex, query: SearchRequest['query']): Document[] {
  const all = [...index.documents.values()];
  if ('keyphrase' in query) {
    if (!query.keyphrase.trim()) return all;
    const exact = index.words.search(query.keyphrase);
    return documentsFor(
      index,
      exact.length ? exact : index.words.search(query.keyphrase, { fuzzy: 0.2 }),
    );
  }
  const seed = all.find(({ id, url }) =>
    'seedItemId' in query
      ? bareId(id) === bareId(query.seedItemId)
      : url === URL.parse(query.seedItemUrl, 'http://index')?.pathname,
  );
  // Short words, such as "the", are on every page.
  const words = `${seed?.title ?? ''} ${seed?.description ?? ''}`.match(/\p{L}{4,}/gu) ?? [];
  const hits = index.words.search(words.join(' '), { combineWith: 'OR' });
  return documentsFor(index, hits).filter((each) => each !== seed);
}

/** A document with no value comes last, in either order. */
const byFields =
  ({ fields }: SearchRequest['sort']) =>
  (a: Document, b: Document): number =>
    fields.reduce((result, { name, order }) => {
      const [one = '', other = ''] = [a, b].map((each) =>
        Object.hasOwn(each, name) ? each[name] : '',
      );
      const sign = order === 'asc' ? 1 : -1;
      return result || +!one - +!other || sign * one.localeCompare(other, 'en', { numeric: true });
    }, 0);

function search(index: SearchIndex, { query, facet, sort, limit, offset }: SearchRequest): object {
  const found = find(index, query);
  const { fields = [], all } = facet ?? {};
  const filtered = (except?: string): Document[] =>
    found.filter((document) =>
      fields.every(
        ({ name, filters }) =>
          name === except ||
          filters.every(({ value }) => [value].flat().includes(document[FACETS[name]] ?? '')),
      ),
    );
  // A facet's own filter is left out of its counts, so that its other values can still be chosen.
  const facets = Object.entries(FACETS)
    .filter(([name]) => all || fields.some((field) => field.name === name))
    .map(([name, key]) => {
      const texts = filtered(name).flatMap((document) => document[key] || []);
      const countOf = (text: string): number => texts.filter((each) => each === text).length;
      return {
        name,
        value: [...new Set(texts)].sort().map((text) => ({ text, count: countOf(text) })),
      };
    });
  const results = filtered().sort(byFields(sort));
  return {
    content: results.slice(offset, offset + limit),
    total: results.length,
    facet: facet && facets,
  };
}

/** Completes the last word, from the pages that have all the words. */
function suggest(index: SearchIndex, { query }: z.output<typeof suggestRequest>): object {
  const [, before = '', last = ''] = /^(.*?)([\p{L}\p{N}]*)$/su.exec(query.keyphrase) ?? [];
  const hits = index.words.search(query.keyphrase);
  const words = hits.flatMap(({ terms }) =>
    terms.filter((term) => last && term.startsWith(last.toLowerCase())),
  );
  return {
    querySuggestions: [...new Set(words)]
      .slice(0, SUGGESTIONS)
      .map((text) => ({ text, queryPlusText: before + text })),
    previewResults: documentsFor(index, hits.slice(0, SUGGESTIONS)),
  };
}

export function searchEndpoints(published: () => readonly ContentSite[]): Endpoint[] {
  const answering =
    <Asked extends z.output<typeof common>>(
      schema: z.ZodType<Asked>,
      answer: (index: SearchIndex, asked: Asked) => object,
    ) =>
    async (request: Request): Promise<Response> => {
      if (request.headers.get('x-sitecore-contextid') !== CLIENT_CONTEXT_ID)
        return openText('text/plain', "This is not the client's Context ID", 401);
      const { data, error } = schema.safeParse(await request.json().catch(() => undefined));
      if (error) return openText('text/plain', describeIssues(error).join('; '), 400);
      const sites = published();
      const site = siteNamed(sites, data.config.id) ?? sites[0];
      const edition = editionOf(site, data.locale ?? site?.language ?? '');
      if (!site || !edition) return openText('text/plain', 'The index has no such locale', 400);
      return openText('application/json', JSON.stringify(answer(indexOf(site, edition), data)));
    };

  return [
    preflight(/^\/v1\/search(\/suggest|)$/),
    ['POST', /^\/v1\/search$/, answering(searchRequest, search)],
    ['POST', /^\/v1\/search\/suggest$/, answering(suggestRequest, suggest)],
  ];
}
