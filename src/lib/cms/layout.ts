import { z } from 'zod';
import type { Layout } from '@/lib/layout/types';
import { checkAnswer } from './check-answer';
import { graphql } from './graphql';
import type { Query } from './transport';

export interface PageAddress {
  site: string;
  language: string;
  /** Decoded, with a leading slash. */
  path: string;
}

const LayoutQuery = graphql(`
  query Layout($site: String!, $path: String!, $language: String!) {
    layout(site: $site, routePath: $path, language: $language) {
      item {
        rendered
      }
    }
  }
`);

// Only the structure that the host walks is checked. Fields belong to the components.
const rendering: z.ZodType = z.looseObject({
  componentName: z.string().nullish(),
  placeholders: z.lazy(() => placeholders),
  experiences: z.lazy(() => z.record(z.string(), rendering).nullish()),
});
const placeholders = z.record(z.string(), z.array(rendering)).nullish();

const renderedSchema = z.union([
  z.looseObject({
    sitecore: z.looseObject({
      context: z.looseObject({}),
      route: z.looseObject({ placeholders }).nullable(),
    }),
  }),
  // An item with no presentation renders as an empty object.
  z.strictObject({}).transform(() => null),
  z.null(),
]);

/** Gives null when the CMS has no such page. */
export async function fetchLayout(query: Query, address: PageAddress): Promise<Layout | null> {
  const { layout } = await query(LayoutQuery, address);
  if (layout === null || layout.item === null) return null;
  const rendered = checkAnswer('layout', renderedSchema, layout.item.rendered);
  return rendered?.sitecore.route ? (rendered as unknown as Layout) : null;
}
