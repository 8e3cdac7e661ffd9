import { opensGuarded } from '@/lib/access/opens-guarded';
import { declaredFor } from '@/lib/personalize/declared';
import { wantsViews } from '@/lib/personalize/events';
import { pageVariantsOf } from '@/lib/personalize/page-variants';
import { parseInternalPath } from '@/lib/routing/internal-path';
import { toCmsPath } from '@/lib/routing/path';
import type { Runtime } from '@/lib/runtime';
import { assemblePage } from './assemble-page';
import type { LoaderDependencies } from './load-component-data';
import type { Page } from './page';

export interface PageRequest {
  /** The decoded segments of the internal path. */
  segments: readonly string[];
  locale: string;
}

export interface PageResult {
  /** Undefined when the CMS has no such page. */
  page?: Page;
  /** Seconds until the page is made again. */
  revalidate: number;
}

/** How soon a page is tried again when it was made from old or partial data. */
const RETRY_SECONDS = 10;

/** Makes a page: internal path, CMS data, variants, component data. Throws if the CMS is broken. */
export async function makePage(
  { segments, locale }: PageRequest,
  dependencies: LoaderDependencies & Pick<Runtime, 'sites' | 'config'>,
): Promise<PageResult> {
  const { cms, sites, settings, config } = dependencies;

  const internal = parseInternalPath(segments);
  const cmsPath = internal && toCmsPath(internal.path);
  const site = internal && cmsPath ? await sites.byName(internal.site) : undefined;
  if (!internal || !cmsPath || !site) return { revalidate: settings.PAGE_TTL };

  const [published, dictionary] = await Promise.all([
    cms.layout({ site: site.name, language: locale, path: cmsPath }).fresh(),
    cms.dictionary(site.name, locale).fresh(),
  ]);
  // The page expires with its layout. A full lifetime on top of the layout's would double its age.
  const secondsLeft = Math.ceil((published.expiresAt - Date.now()) / 1000);
  const retry = Math.min(RETRY_SECONDS, settings.PAGE_TTL);
  const revalidate = secondsLeft > 0 ? secondsLeft : retry;
  const layout = published.value;
  if (
    !layout ||
    opensGuarded(dependencies, site.name, internal.path, layout.sitecore.context.itemPath)
  )
    return { revalidate };

  const varies =
    pageVariantsOf(layout).length + internal.traits.length > 0 ||
    declaredFor(site.name, internal.path, config, settings).varies;
  const reports = {
    view: wantsViews(dependencies),
    exposure: varies && settings.switches.personalize !== false,
  };
  const content = { ...internal, site, locale, layout, dictionary: dictionary.value, reports };
  const page = await assemblePage(content, dependencies);
  return { page, revalidate: page.failedLoaders.length ? Math.min(retry, revalidate) : revalidate };
}
