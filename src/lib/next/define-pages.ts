import type { IncomingMessage, ServerResponse } from 'node:http';
import sdk from '@sitecore-jss/sitecore-jss-nextjs/package.json';
import type { GetServerSideProps, GetStaticPaths, GetStaticProps, NextApiHandler } from 'next';
import type { Runtime } from '../host/runtime';
import { withDictionaryApart } from '../page-props/dictionary-file';
import { type ComponentMap, createLoaderFinder } from '../page-props/find-loader';
import type { SiteLoaders } from '../page-props/load-component-data';
import type { Loader, PageDataLoader } from '../page-props/loader';
import type { Page } from '../page-props/page';
import { sitePage } from '../page-props/site-pages';
import type { EditingProps } from '../react/editor/EditorFrame';
import type { PreviewProps } from '../react/editor/PreviewBar';
import type { StoreWrapper } from '../react/store';
import type { Host } from './define-host';
import { editingProps } from './pages/editing';
import { previewProps } from './pages/preview';
import { liveProps, staticPaths, staticProps } from './pages/published';
import { errorPageFor, frameProps } from './pages/site-pages';
import { apiRoute } from './routes/api-route';
import { editingRoute } from './routes/editing-route';

/**
 * The options of `definePages`.
 *
 * @example
 * const options: PagesOptions = { host, components, loaders, wrapper };
 */
export interface PagesOptions {
  host: Host;
  components: ComponentMap;
  /** By component name. */
  loaders?: Readonly<Record<string, Loader>>;
  /** The store's wrapper, from `createWrapper`. */
  wrapper: StoreWrapper;
  /** Loads data for the whole page, such as for its frame. */
  pageData?: PageDataLoader;
}

/**
 * The data functions and API handlers that `definePages` returns, for the files in `src/pages`.
 *
 * @example
 * // src/pages/[[...path]].tsx
 * export const getStaticPaths = pages.getStaticPaths;
 * export const getStaticProps = pages.getStaticProps;
 */
export interface Pages extends SiteLoaders {
  componentNames: string[];
  getStaticPaths: GetStaticPaths;
  getStaticProps: GetStaticProps;
  getLiveProps: GetServerSideProps;
  getEditingProps: GetServerSideProps<EditingProps>;
  getPreviewProps: GetServerSideProps<PreviewProps>;
  /** The `getServerSideProps` of a hand-written page that shows the site's header or footer. */
  withSiteFrame: <Props extends object = object>(
    own?: GetServerSideProps<Props>,
  ) => GetServerSideProps<Props>;
  getErrorPage: (
    request: IncomingMessage,
    response: ServerResponse,
    locale?: string,
  ) => Promise<Page | null>;
  notFoundRoute: NextApiHandler;
  editingConfigRoute: NextApiHandler;
}

/**
 * Makes the data functions of a site's pages from its components, loaders and store. Only server
 * code may import the result.
 *
 * @example
 * // src/site/pages.ts
 * export const pages = definePages({ host, components, loaders, wrapper });
 */
export function definePages({
  host,
  components,
  loaders = {},
  wrapper,
  pageData,
}: PagesOptions): Pages {
  const own = { findLoader: createLoaderFinder(loaders, components), pageData };
  const pageHost = {
    wrapper,
    getDependencies: (): Runtime & SiteLoaders => ({ ...host.getRuntime(), ...own }),
  };
  const componentNames = Object.keys(components);
  return {
    ...own,
    componentNames,
    getStaticPaths: staticPaths(pageHost),
    getStaticProps: staticProps(pageHost),
    getLiveProps: liveProps(pageHost),
    getEditingProps: editingProps(pageHost),
    getPreviewProps: previewProps(pageHost),
    withSiteFrame: (ownProps) => frameProps(pageHost, ownProps),
    getErrorPage: (request, response, locale) => errorPageFor(request, response, locale, pageHost),
    notFoundRoute: apiRoute(['GET'], async (request, response) => {
      const runtime = pageHost.getDependencies();
      const page = await sitePage(404, request, String(request.query.locale), runtime);
      response.json(page && withDictionaryApart(page, runtime));
    }),
    editingConfigRoute: editingRoute({
      GET({ response, checkSecret }) {
        checkSecret();
        const packages = { [sdk.name]: sdk.version };
        response.json({ components: componentNames, packages, editMode: 'metadata' });
      },
    }),
  };
}
