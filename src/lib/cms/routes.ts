import { allPages } from './all-pages';
import { CmsAnswerError, unlessUnsupported } from './errors';
import { graphql } from './graphql';
import { fetchLayout } from './layout';
import type { Query } from './transport';

const PAGE_SIZE = 100;

const RoutesQuery = graphql(`
  query Routes($site: String!, $language: String!, $first: Int!, $after: String) {
    site {
      siteInfo(site: $site) {
        routes(language: $language, first: $first, after: $after) {
          pageInfo {
            endCursor
            hasNext
          }
          results {
            routePath
          }
        }
      }
    }
  }
`);

/** The paths of a site's pages in one language, as the CMS spells them. */
export async function fetchRoutes(query: Query, site: string, language: string): Promise<string[]> {
  const rows = await allPages(async (after) => {
    const data = await query(RoutesQuery, { site, language, first: PAGE_SIZE, after });
    if (!data.site?.siteInfo) throw new CmsAnswerError(`The CMS knows no site ${site}`);
    return data.site.siteInfo.routes;
  });
  return rows.map(({ routePath }) => routePath);
}

/** Whether the site has a page in any of the languages. */
export async function hasPages(
  query: Query,
  site: string,
  languages: readonly string[],
): Promise<boolean> {
  for (const language of languages) {
    const listsOne = query(RoutesQuery, { site, language, first: 1, after: '' }).then((data) =>
      Boolean(data.site?.siteInfo?.routes?.results.length),
    );
    const hasHome = async (): Promise<boolean> =>
      (await fetchLayout(query, { site, language, path: '/' })) !== null;
    if (await unlessUnsupported(listsOne, hasHome)) return true;
  }
  return false;
}
