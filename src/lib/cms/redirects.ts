import type { ResultOf } from 'gql.tada';
import { CmsAnswerError, unlessUnsupported } from './errors';
import { graphql } from './graphql';
import type { Query } from './transport';

const RedirectsQuery = graphql(`
  query Redirects($site: String!) {
    site {
      siteInfo(site: $site) {
        redirects {
          pattern
          target
          redirectType
          isQueryStringPreserved
          locale
        }
      }
    }
  }
`);

type SiteInfo = NonNullable<NonNullable<ResultOf<typeof RedirectsQuery>['site']>['siteInfo']>;
export type CmsRedirect = NonNullable<SiteInfo['redirects'][number]> & {
  isLanguagePreserved?: boolean | null;
};

async function queryRedirects(query: Query, site: string): Promise<CmsRedirect[]> {
  const rows = (await query(RedirectsQuery, { site })).site?.siteInfo?.redirects ?? [];
  if (!Array.isArray(rows)) throw new CmsAnswerError('The CMS sent a malformed redirect list');
  return rows.filter((row) => row !== null);
}

/** Each row is checked when it is compiled, so that a bad one costs only itself. */
export const fetchRedirects = (query: Query, site: string): Promise<CmsRedirect[]> =>
  unlessUnsupported(queryRedirects(query, site), () => []);
