import type { ContentSite } from './content';
import { forEditing } from './editing-markup';
import { editionOf, findItem, findPage, pagesOf, siteNamed } from './find-content';
import { pageItem, phraseItem } from './items';
import { paged, type Paging } from './paging';
import { renderLayout } from './render-layout';
import { type OrderBy, type Predicate, search } from './search';
import { rowsOf } from './search-rows';
import { checkTemplates } from './templates';

const REDIRECT_TYPES = { 301: 'REDIRECT_301', 302: 'REDIRECT_302', transfer: 'SERVER_TRANSFER' };

function siteInfo(site: ContentSite): object {
  return {
    name: site.name,
    hostname: site.hostName,
    rootPath: `/sitecore/content/${site.name}`,
    attributes: [
      { key: 'targetHostName', value: site.targetHostName ?? '' },
      { key: 'virtualFolder', value: site.virtualFolder || '/' },
    ],
    language: site.language,
    robots: site.robots,
    sitemap: site.sitemaps,
    llmsTxt: site.llmsTxt,
    errorHandling({ language }: { language: string }) {
      const edition = editionOf(site, language);
      const itemOf = (status: 404 | 500): object | undefined => {
        const page = edition?.errorPages[status];
        return page && pageItem({ site, edition, page });
      };
      const paths = {
        notFoundPagePath: edition?.errorPages[404]?.path ?? '/_404',
        serverErrorPagePath: edition?.errorPages[500]?.path ?? '/_500',
      };
      return { notFoundPage: itemOf(404), serverErrorPage: itemOf(500), ...paths };
    },
    redirects: () =>
      site.redirects.map(({ from, to, type, keepQuery, keepLanguage, language }) => ({
        pattern: from,
        target: to,
        redirectType: REDIRECT_TYPES[type],
        isQueryStringPreserved: keepQuery,
        isLanguagePreserved: keepLanguage,
        locale: language,
      })),
    dictionary: ({ language, ...paging }: Paging & { language: string }) =>
      paged(
        Object.entries(editionOf(site, language)?.dictionary ?? {}),
        paging,
        ([key, value]) => ({ key, value }),
      ),
    routes: ({ language, ...paging }: Paging & { language: string }) =>
      paged(pagesOf(site, language), paging, (at) => ({
        routePath: at.page.path,
        route: pageItem(at),
      })),
  };
}

/** The root of the GraphQL schema, over a set of sites. `editorScript` is given when Pages asks. */
export function createRoot(sites: readonly ContentSite[], editorScript?: string): object {
  return {
    layout({ site, routePath, language }: Record<'site' | 'routePath' | 'language', string>) {
      const found = findPage(sites, site, language, routePath);
      return found && { item: pageItem(found) };
    },

    item({ path, language }: { path?: string | null; language: string }) {
      const found = findItem(sites, language, path ?? '');
      if (!found || !editorScript) return found && pageItem(found);
      return {
        ...pageItem(found),
        rendered: forEditing(renderLayout(found), 'metadata', editorScript),
      };
    },

    search(asked: Paging & { where: Predicate; orderBy?: OrderBy | null }) {
      const found = search(sites.flatMap(rowsOf), asked, (id) => checkTemplates([id], sites));
      return paged(found, asked, (row) => (row.at ? pageItem(row.at) : phraseItem(row)));
    },

    site: {
      siteInfoCollection: () => sites.map(siteInfo),
      siteInfo({ site }: { site: string }) {
        const found = siteNamed(sites, site);
        return found && siteInfo(found);
      },
    },
  };
}
