import type { Answers, Fetch, ReadOptions } from '../cache/lookup';
import type { PageSources } from '../cache/page-entry';
import type { RenderRecord } from '../cache/render-record';
import { tags } from '../cache/tags';
import type { Cms } from '../cms/client';
import { describeError } from '../core/describe-error';
import type { ProjectConfig } from '../project/project-config';
import { parseInternalPath } from '../sitecore/internal-path';
import { toPageQuery } from '../sitecore/query-params';
import { guardsOf, needsUnpassedGuard, showsItsGuards } from '../features/access/guarded-pages';
import { declaredFor } from '../features/personalize/declared';
import { wantsViews } from '../features/events/takers';
import type { Provider } from '../features/personalize/provider';
import { pageVariantsOf } from '../features/personalize/variants';
import type { SiteDirectory } from '../features/sites/directory';
import { assemblePage } from './assemble-page';
import { findLayout, type FoundLayout } from './find-layout';
import type { LoaderDependencies } from './load-component-data';
import type { LoaderRequest } from './loader';
import { recordOf } from './make-record';
import type { Page } from './page';
import type { OwnLayout, PageHooks } from './page-hooks';
import { recordSources } from './record-sources';

export interface PageRequest {
  /** The decoded segments of the internal path. */
  segments: readonly string[];
  locale: string;
  /** Given when the page is made for this request alone. */
  request?: LoaderRequest;
  /** Given where a service makes each visitor's layout. Undefined from it leaves the visitor with the shared layout. */
  askForOwn?: (shared: FoundLayout) => Promise<OwnLayout | undefined>;
}

export interface FactoryDependencies extends LoaderDependencies {
  answers: Answers;
  config: ProjectConfig;
  provider: Provider;
  sites: SiteDirectory;
  services: readonly PageHooks[];
}

export interface PageResult extends PageSources {
  /** Undefined when the CMS has no such page. */
  page?: Page;
  /** Seconds until the page is made again. */
  revalidate: number;
}

/** How soon a page is tried again when it was made from old or partial data. */
export const RETRY_SECONDS = 5;

/** Makes a page: internal path, CMS data, variants, component data. Throws if the CMS is broken. */
export async function makePage(
  { segments, locale, request, askForOwn }: PageRequest,
  read: ReadOptions,
  dependencies: FactoryDependencies,
): Promise<PageResult> {
  const { sites, settings, config } = dependencies;
  const startedAt = Date.now();
  const internal = parseInternalPath(segments);
  const site = internal && (await sites.byName(internal.site));
  if (!internal || !site) {
    return { revalidate: settings.PAGE_TTL, tags: new Set([tags.siteList]), isFresh: false };
  }
  const about = { site: site.name, path: internal.path };
  const sources = recordSources(dependencies, locale, about);
  const cms = sources.cms(read);

  const fetches: Fetch[] = [];
  // The page expires with its layout. A full lifetime on top of the layout's would double its age.
  let expiresAt = Date.now() + settings.PAGE_TTL * 1000;
  const [found, dictionary] = await Promise.all([
    findLayout(
      { site: site.name, language: locale, path: internal.path },
      config,
      async (address) => {
        const cached = await cms.layout(address).fresh();
        expiresAt = Math.min(expiresAt, cached.expiresAt);
        if (cached.fetch) fetches.push(cached.fetch);
        return cached.value;
      },
    ),
    cms.dictionary(site.name, locale).quick(),
  ]);
  if (found?.exactPathError)
    sources.lastGood.push({
      answer: 'wildcard page',
      at: startedAt,
      error: describeError(found.exactPathError),
    });

  function resultOf(page?: Page, loaders: RenderRecord['loaders'] = []): PageResult {
    const hasFailures = !!page && loaders.some(({ error }) => error);
    const isFresh = !sources.anyStale();
    const revalidate =
      isFresh && !hasFailures
        ? Math.max(Math.round((expiresAt - Date.now()) / 1000), 1)
        : Math.min(RETRY_SECONDS, settings.PAGE_TTL);
    const hasVariants = !!page && !!found && pageVariantsOf(found.layout).length > 0;
    const { lastGood, withoutId } = sources;
    const facts = { ...about, isFound: !!page, loaders, lastGood, withoutId };
    return {
      record: recordOf(facts, { startedAt, fetches, revalidate }),
      page,
      revalidate,
      tags: sources.tags,
      isFresh,
      isOutdated: sources.anyOutdated(),
      hasVariants,
    };
  }

  if (!found) return resultOf();
  const asked = { ...internal, locale };
  const guards = await guardsOf(dependencies, site, (lookup) =>
    lookup.fresh(read).then(
      ({ value }) => value,
      (error: Error) =>
        showsItsGuards(asked, found.layout, settings) ? [] : Promise.reject(error),
    ),
  );
  if (needsUnpassedGuard(guards, asked, found.layout, settings)) return resultOf();

  const own = await askForOwn?.(found);
  if (own?.layout === null) return resultOf();
  const layout = { ...found.layout, ...own?.layout };

  const varies =
    pageVariantsOf(layout).length + internal.traits.length > 0 ||
    declaredFor(site.name, internal.path, config, settings).varies;
  const reports: Page['reports'] = {
    view: wantsViews(dependencies),
    exposure: varies && settings.switches.personalize !== false,
    ...(varies && settings.CONSENT_COOKIE && { asksConsent: true }),
  };
  const query = toPageQuery(config.queryParams, internal);
  const content = { ...asked, ...found, layout, site, query, dictionary, reports, request };
  // A loader must get its last good answer while it still has time to use it.
  const deadline = Math.min(read.deadline ?? Infinity, Date.now() + settings.CMS_TIMEOUT_MS * 0.75);
  const cmsFor = (component: string): Cms => ({
    ...sources.cms({ ...read, deadline }, found.wildcards !== undefined, component),
    // A query that is made for one visitor must not be stored.
    ...(request && { query: dependencies.cms.query }),
  });
  const made = await assemblePage(
    { ...content, own, isPublished: true },
    { ...dependencies, cmsFor },
  );
  if (made.isNotFound && found.exactPathError) throw found.exactPathError;
  return resultOf(made.isNotFound ? undefined : made.page, made.loaders);
}
