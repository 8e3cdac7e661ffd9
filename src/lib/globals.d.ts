// The server, the proxy, the pages and the cache handler are separate bundles, which share only these.
import type { Runtime } from './host/runtime';
import type { Decide } from './next/decide';
import type { Handed } from './page-props/dictionary-handover';

declare global {
  var mastheadRuntime: Runtime | undefined;
  /** Gives the proxy the decision that our server has made for a request. */
  var mastheadDecide: Decide | undefined;
  /** Large dictionaries, on their way from the props factory to the render. */
  var mastheadDictionaries: Map<string, Handed> | undefined;
  /** In a browser: how many scripts are loading only because their component has come near. */
  var mastheadNear: number | undefined;
  /** Netlify runs the proxy under Deno. */
  var Deno: { hostname(): string } | undefined;

  namespace NodeJS {
    interface ProcessEnv {
      /** JSON that `withMasthead` fixes in the build: the languages and the site's own routes. */
      MASTHEAD_BUILD?: string;
      /** The same for the `basePath`, the trailing slash and the languages' prefixes. */
      MASTHEAD_URL_STYLE?: string;
      /** The same for the widths, qualities and formats of images. */
      MASTHEAD_IMAGES?: string;
      /** The same for the committed `.env` files, in a build for Netlify or Vercel. */
      MASTHEAD_ENV_FILES?: string;
      /** Set by `masthead build --standalone`. */
      MASTHEAD_STANDALONE?: string;
      /** Set by `masthead dev`: the socket on which the local CMS tells pages to reload. */
      MASTHEAD_RELOAD_URL?: string;
      /** Set for every command: the folder that it was called from. */
      MASTHEAD_CALLED_FROM?: string;
      /** Set for every command: the package's own folder. */
      MASTHEAD_ROOT?: string;
    }
  }
}
