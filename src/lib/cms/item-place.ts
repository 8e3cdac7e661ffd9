import { graphql } from './engine-graphql';
import type { Query } from './transport';

export interface ItemPlace {
  /** In the content tree. */
  itemPath: string;
  site: string;
  /** In the site's URLs. */
  path: string;
}

const ItemPlaceQuery = graphql(`
  query ItemPlace($id: String!, $language: String!) {
    item(path: $id, language: $language) {
      path
      url {
        path
        siteName
      }
    }
  }
`);

/** Gives null when the item is not published in that language. */
export async function fetchItemPlace(
  query: Query,
  bareId: string,
  language: string,
): Promise<ItemPlace | null> {
  const id = bareId.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, '{$1-$2-$3-$4-$5}');
  const { item } = await query(ItemPlaceQuery, { id, language });
  return item && { itemPath: item.path, site: item.url.siteName, path: item.url.path };
}
