import { z } from 'zod';
import { layoutData, toLayout } from '@/lib/layout/schema';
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

const renderedSchema = z.union([
  layoutData,
  // An item with no presentation renders as an empty object.
  z.strictObject({}).transform(() => null),
  z.null(),
]);

export const layoutOfItem = (item: { rendered: unknown } | null): Layout | null =>
  item === null ? null : toLayout(checkAnswer('layout', renderedSchema, item.rendered));

/** Gives null when the CMS has no such page. */
export async function fetchLayout(query: Query, address: PageAddress): Promise<Layout | null> {
  const { layout } = await query(LayoutQuery, address);
  return layout === null ? null : layoutOfItem(layout.item);
}
