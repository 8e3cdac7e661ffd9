import type { Layout } from '@/lib/layout/types';
import { unlessUnsupported } from './errors';
import { graphql } from './graphql';
import { layoutOfItem } from './layout';
import type { Query } from './transport';

export type ErrorStatus = 404 | 500;
export type ErrorLayouts = Partial<Record<ErrorStatus, Layout>>;

const ErrorPagesQuery = graphql(`
  query ErrorPages($site: String!, $language: String!) {
    site {
      siteInfo(site: $site) {
        errorHandling(language: $language) {
          notFoundPage {
            rendered
          }
          serverErrorPage {
            rendered
          }
        }
      }
    }
  }
`);

/** Null means no such site. */
export async function fetchErrorLayouts(
  query: Query,
  site: string,
  language: string,
): Promise<ErrorLayouts | null> {
  const data = await unlessUnsupported(query(ErrorPagesQuery, { site, language }), () => ({
    site: null,
  }));
  const info = data.site?.siteInfo;
  if (!info) return null;
  const notFound = layoutOfItem(info.errorHandling?.notFoundPage ?? null);
  const serverError = layoutOfItem(info.errorHandling?.serverErrorPage ?? null);
  return { ...(notFound && { 404: notFound }), ...(serverError && { 500: serverError }) };
}
