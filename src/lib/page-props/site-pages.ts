import type { IncomingMessage } from 'node:http';
import { tagsToOffer } from '../cache/cdn-tags';
import type { Answers } from '../cache/lookup';
import { tags } from '../cache/tags';
import type { Cms } from '../cms/client';
import { keyOf } from '../cms/keys';
import type { ErrorStatus } from '../cms/error-layouts';
import type { WaitLimits } from '../cms/wait-limits';
import { LIVE, parseInternalPath } from '../sitecore/internal-path';
import type { Layout } from '../sitecore/layout';
import type { OwnRoutes } from '../urls/own-routes';
import { visitOf } from '../http/read-visit';
import type { Site } from '../sitecore/site';
import { withinTime } from '../core/time';
import { NOT_FOUND_ROUTE } from '../urls/file-paths';
import { segmentsOf } from '../urls/path';
import { findLocale } from '../urls/url';
import { languageOf } from '../urls/url-style';
import { findCallerSite, findSite } from '../features/sites/directory';
import { assemblePage } from './assemble-page';
import { type FactoryDependencies, RETRY_SECONDS } from './factory';
import type { Page } from './page';
import { readForVisitor, recordSources } from './record-sources';

/** A page that a site has one of in each language: an error page, or its header and footer alone. */
export type SitePageKind = ErrorStatus | 'frame';

interface Dependencies extends FactoryDependencies {
  sitePages: Answers;
  ownRoutes: OwnRoutes;
  waitLimits: WaitLimits;
}

interface TaggedPage {
  page: Page | null;
  tags: string[];
}

/** The wait for a 500 page is short, since its visitor has already waited for the failed request. */
const WAIT_MS = { 404: 2000, 500: 400, frame: 2000 };

async function layoutOf(
  kind: SitePageKind,
  site: string,
  language: string,
  cms: Cms,
): Promise<Layout | undefined> {
  if (kind !== 'frame') return (await cms.errorLayouts(site, language).quick())[kind];
  const home = (await cms.layout({ site, language, path: '/' }).quick())?.sitecore;
  if (!home) return undefined;
  const around = Object.entries(home.route.placeholders).filter(([name]) => !/main$/.test(name));
  const route = { name: '', placeholders: Object.fromEntries(around) };
  return { sitecore: { context: home.context, route } };
}

async function make(
  kind: SitePageKind,
  site: Site,
  locale: string,
  dependencies: Dependencies,
): Promise<TaggedPage> {
  const sources = recordSources(dependencies, locale, { site: site.name });
  const cms = sources.cms(readForVisitor(dependencies.waitLimits));
  const [layout, dictionary] = await Promise.all([
    layoutOf(kind, site.name, locale, cms),
    cms.dictionary(site.name, locale).quick(),
  ]);
  const content = layout && { site, locale, path: '/', layout, dictionary };
  const made = content && (await assemblePage(content, { ...dependencies, cms }));
  return {
    page: made ? { ...made.page, translations: [], isIndexed: false } : null,
    tags: [...sources.tags],
  };
}

/** Null when the CMS has no such page, or cannot give it soon. */
export async function sitePage(
  kind: SitePageKind,
  request: IncomingMessage,
  wantedLocale: string | undefined,
  dependencies: Dependencies,
): Promise<Page | null> {
  const { log, sitePages, settings } = dependencies;

  async function inLanguage(site: Site, locale: string): Promise<TaggedPage> {
    const lookup = sitePages.lookup<TaggedPage>({
      key: keyOf(kind, site.name, locale),
      ttlSeconds: Math.min(RETRY_SECONDS, settings.PAGE_TTL),
      fetch: () => make(kind, site, locale, dependencies),
      tagsOf: (made) => made?.tags ?? [tags.site(site.name)],
      withoutDeleted: (made, wasDeleted) =>
        made.tags.some((tag) => wasDeleted(tag, locale)) ? { ...made, page: null } : made,
    });
    return kind === 500 ? lookup.quick() : (await lookup.fresh()).value;
  }

  async function find(): Promise<Page | null> {
    const visit = visitOf(request, dependencies);
    // A platform keeps a 404 under its internal path, for every host name and cookie.
    const segments = segmentsOf(visit.path).filter((segment) => segment !== LIVE);
    const internal = settings.platform && parseInternalPath(segments.map(decodeURIComponent));
    const site = internal
      ? await dependencies.sites.byName(internal.site)
      : visit.path === NOT_FOUND_ROUTE
        ? await findCallerSite(visit, dependencies)
        : (await findSite(visit, dependencies)).site;
    if (!site) return null;
    const locale =
      findLocale(settings.locales, languageOf(wantedLocale ?? '')) ?? visit.locale ?? site.language;
    let made = await inLanguage(site, locale);
    // A site has no error page in a language that it lacks.
    if (!made.page && kind !== 'frame' && locale !== site.language) {
      const usual = await inLanguage(site, site.language);
      made = { page: usual.page, tags: [...made.tags, ...usual.tags] };
    }
    if (kind === 404) await settings.platform?.cache?.tagPage?.(tagsToOffer(made.tags, settings));
    return made.page;
  }

  return withinTime(WAIT_MS[kind], find()).catch((err: unknown) => {
    log.debug({ err, kind }, "The site's own page cannot be had");
    return null;
  });
}
