import { opensGuarded } from '@/lib/access/opens-guarded';
import type { Making } from '@/lib/cache/page-cache';
import { tags } from '@/lib/cache/tags';
import { declaredFor } from '@/lib/personalize/declared';
import { wantsViews } from '@/lib/personalize/events';
import { pageVariantsOf } from '@/lib/personalize/page-variants';
import { parseInternalPath } from '@/lib/routing/internal-path';
import { toCmsPath } from '@/lib/routing/path';
import type { Runtime } from '@/lib/runtime';
import { assemblePage } from './assemble-page';
import type { LoaderDependencies } from './load-component-data';
import type { Page } from './page';
import { recordSources } from './record-sources';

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
const RETRY_SECONDS = 5;

/** Makes a page: internal path, CMS data, variants, component data. Throws if the CMS is broken. */
export async function makePage(
  { segments, locale }: PageRequest,
  making: Making,
  dependencies: LoaderDependencies & Pick<Runtime, 'sites' | 'config' | 'answers'>,
): Promise<PageResult> {
  const { sites, settings, config } = dependencies;
  const { cms, anyStale } = recordSources(dependencies, making);

  const internal = parseInternalPath(segments);
  const cmsPath = internal && toCmsPath(internal.path);
  const site = internal && cmsPath ? await sites.byName(internal.site) : undefined;
  if (!internal || !cmsPath || !site) {
    making.tags.add(tags.siteList);
    return { revalidate: settings.PAGE_TTL };
  }

  const [published, dictionary] = await Promise.all([
    cms.layout({ site: site.name, language: locale, path: cmsPath }).fresh(),
    cms.dictionary(site.name, locale).fresh(),
  ]);
  function lifetime(isWhole: boolean): number {
    making.isCurrent = !anyStale();
    if (!isWhole || anyStale()) return Math.min(RETRY_SECONDS, settings.PAGE_TTL);
    // The page expires with its layout. A full lifetime on top of the layout's would double its age.
    return Math.max(Math.round((published.expiresAt - Date.now()) / 1000), 1);
  }

  const layout = published.value;
  if (
    !layout ||
    opensGuarded(dependencies, site.name, internal.path, layout.sitecore.context.itemPath)
  )
    return { revalidate: lifetime(true) };

  const varies =
    pageVariantsOf(layout).length + internal.traits.length > 0 ||
    declaredFor(site.name, internal.path, config, settings).varies;
  const reports = {
    view: wantsViews(dependencies),
    exposure: varies && settings.switches.personalize !== false,
  };
  const content = { ...internal, site, locale, layout, dictionary: dictionary.value, reports };
  const page = await assemblePage(content, { ...dependencies, cms });
  return { page, revalidate: lifetime(!page.failedLoaders.length) };
}
