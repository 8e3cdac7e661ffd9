import type { IncomingHttpHeaders } from 'node:http';
import type { ParsedUrlQuery } from 'node:querystring';
import type { ComponentRendering } from '@sitecore-jss/sitecore-jss-nextjs';
import type { Cms } from '../cms/client';
import type { Page, PageData } from './page';

/**
 * The visitor's request, which a loader gets only on a path in `renderOnRequest` or `trackedPaths`.
 *
 * @example
 * const searchTerm = (request?: LoaderRequest) => String(request?.query.q ?? '');
 */
export interface LoaderRequest {
  headers: IncomingHttpHeaders;
  cookies: Partial<Record<string, string>>;
  query: ParsedUrlQuery;
}

/**
 * What a loader gets: its rendering, the page that it is on, and the CMS client.
 *
 * @example
 * const loadProduct = async ({ wildcard, notFound }: LoaderContext) =>
 *   (await findProduct(wildcard)) ?? notFound();
 */
export interface LoaderContext extends Pick<
  Page,
  'site' | 'locale' | 'path' | 'query' | 'layout' | 'choices'
> {
  rendering: ComponentRendering;
  cms: Cms;
  /** The segments that wildcard items stand for, decoded and from the top. */
  wildcards?: readonly string[];
  /** The last of them. */
  wildcard?: string;
  /** Only on a path that is rendered on each request. */
  request?: LoaderRequest;
  /** Ends the loader, and makes the page a 404. */
  notFound: () => never;
}

/**
 * Loads a component's data on the server. The result is sent to the browser as JSON, and the
 * component reads it with `useComponentProps`.
 *
 * @example
 * const loadLanguages: Loader<{ languages: string[] }> = async ({ cms, site, locale }) => ({
 *   languages: await cms.languages(site.name, locale).quick(),
 * });
 */
export type Loader<Data = unknown> = (context: LoaderContext) => Data | Promise<Data>;

/**
 * Loads data for the whole page, in parallel with its components' loaders. The result is
 * `usePage().data`.
 *
 * @example
 * const pageData: PageDataLoader = async ({ site }) => ({ alerts: await fetchAlerts(site.name) });
 * export const pages = definePages({ host, components, wrapper, pageData });
 */
export type PageDataLoader<Data = PageData> = (
  context: Omit<LoaderContext, 'rendering'>,
) => Data | Promise<Data>;
