import type { RenderRecord } from '../cache/render-record';
import { timeZoneOf } from '../config/site-settings';
import { inLanguage, publicOriginOf, type Site } from '../sitecore/site';
import { toChoices, type Trait } from '../sitecore/traits';
import { toCmsPath } from '../urls/path';
import { withOwnEdgeHost } from '../features/media/edge-host';
import { imageOriginsIn } from '../features/media/image-sources';
import { applyVariants } from '../features/personalize/variants';
import { hasNoIndex, pageFacts } from '../features/seo/page-facts';
import { loadComponentData, type LoaderDependencies } from './load-component-data';
import type { LoaderContext } from './loader';
import { normalizeLayout } from './normalize-layout';
import type { Page } from './page';
import { type Making, type PageHooks, visitorLayoutsAt } from './page-hooks';
import { placeInSite } from './place-in-site';

export interface PageContent
  extends
    Making,
    Pick<Page, 'locale' | 'path' | 'layout' | 'dictionary'>,
    Pick<LoaderContext, 'wildcards' | 'request'> {
  site: Site;
  variants?: readonly string[];
  traits?: readonly Trait[];
  query?: Page['query'];
  /** A draft reports nothing. */
  reports?: Page['reports'];
}

/** The steps that all kinds of page share: variants, component data, then what services add. */
export async function assemblePage(
  content: PageContent,
  dependencies: LoaderDependencies & { services: readonly PageHooks[] },
): Promise<{ page: Page; isNotFound: boolean; loaders: RenderRecord['loaders'] }> {
  const { locale, path, layout, variants = [], traits = [], wildcards, request } = content;
  const wildcard = wildcards?.at(-1);
  const { settings, services } = dependencies;
  const site = inLanguage(content.site, locale);
  const { name, language, folder, neighbours, domains } = site;
  const shown = {
    site: {
      name,
      language,
      ...(folder && { folder }),
      ...(neighbours && { neighbours }),
      ...(domains && { domains }),
    },
    locale,
    path,
    query: content.query ?? {},
    // This makes a copy, which a loader may write to.
    layout: normalizeLayout(
      applyVariants({ sitecore: withOwnEdgeHost(layout.sitecore, settings) }, variants),
    ),
    choices: toChoices(variants, traits),
  };
  for (const service of services) service.beforeLoaders?.(shown.layout, content);
  const { isNotFound, loaders, ...loaded } = await loadComponentData(
    { ...shown, wildcards, wildcard, request },
    dependencies,
  );
  const { SITECORE_EDGE_URL: url, NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: clientContextId } =
    settings;
  const timeZone = timeZoneOf(name, settings.TIME_ZONE);
  const isNamedByUrl = toCmsPath(path)?.endsWith(`/${wildcard}`);
  const page = {
    ...shown,
    ...loaded,
    ...placeInSite({ site, locale, path, relations: layout.kin }, settings.locales),
    // Read after the loaders, which may have given the page a title.
    facts: pageFacts(shown.layout.sitecore.route, isNamedByUrl ? wildcard : undefined),
    origin: publicOriginOf(site, settings) ?? '',
    ...(timeZone && { timeZone }),
    isIndexed: !settings.NOINDEX && !hasNoIndex(shown.layout.sitecore.route),
    imageOrigins: imageOriginsIn([shown.layout, loaded], settings),
    dictionary: content.dictionary,
    reports: content.reports ?? { view: false, exposure: false },
    ...(clientContextId && { edge: { url, clientContextId } }),
  };
  const making = { ...content, hasVisitorLayouts: !!visitorLayoutsAt(services, site.name, path) };
  for (const service of services) Object.assign(page, service.addToPage?.(page, making));
  return { page, isNotFound, loaders };
}
