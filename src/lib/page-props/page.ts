import type { Dictionary } from '../cms/dictionary';
import type { Ancestor, Layout, Translation } from '../sitecore/layout';
import type { Registered } from '../config/register';
import type { PageQuery } from '../sitecore/query-params';
import type { Site } from '../sitecore/site';
import type { SiteUrls } from '../urls/site-urls';
import type { Choices } from '../sitecore/traits';
import type { PageFacts } from '../features/seo/page-facts';

export type PageData = Registered<'pageData', unknown>;

/**
 * Everything that the server sends the browser for a page, so it must hold no secrets.
 *
 * @example
 * const titleOf = ({ facts }: Page) => facts.title || facts.name;
 */
export interface Page {
  site: Pick<Site, 'name'> & SiteUrls;
  locale: string;
  /** Without the locale and the site's folder. After a server transfer, it is the page served and not the URL asked for. */
  path: string;
  /** The parameters that `queryParams` declares for this page, if the URL has an allowed value. */
  query: PageQuery;
  layout: Layout;
  facts: PageFacts;
  /** Each language that the page has, its own too. These paths are encoded, and name no locale or folder. */
  translations: Translation[];
  /** The pages above it, the home page first. */
  ancestors: Omit<Ancestor, 'id'>[];
  /** Where canonical URLs start. Empty when neither the CMS nor a setting says. */
  origin: string;
  /** The site's, if `TIME_ZONE` gives one. */
  timeZone?: string;
  isIndexed: boolean;
  /** The other origins on this page whose images the host may fetch. */
  imageOrigins: string[];
  dictionary: Dictionary;
  /** Set when the dictionary is large, and travels as a file. Components get it whole all the same. */
  dictionaryUrl?: string;
  choices: Choices;
  /** What the browser reports when the page is viewed. */
  reports: { view: boolean; exposure: boolean; asksConsent?: true };
  /** What the loaders gave, by the uid of their rendering. */
  componentProps: Record<string, unknown>;
  /** What the site's `pageData` gave. Missing if there is none, or if it failed. */
  data?: PageData;
  /** The uids of the renderings whose loader failed. */
  failedLoaders: string[];
  /** The URLs of the sheets that the page links, such as Sitecore's content styles and themes. */
  stylesheets?: string[];
  /** How the browser calls Edge, if it has a Context ID of its own. */
  edge?: { url: string; clientContextId: string };
  /** Set in the editors and in a preview. */
  isDraft?: true;
}
