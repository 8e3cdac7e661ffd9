import type { Store } from '@reduxjs/toolkit';
import type {
  GetServerSideProps,
  GetServerSidePropsContext,
  GetStaticPaths,
  GetStaticProps,
} from 'next';
import { siteTags, tagsToOffer } from '../../cache/cdn-tags';
import { cacheStatusOf } from '../../cache/held-page';
import type { ReadOptions } from '../../cache/lookup';
import { readBuildFacts } from '../../config/build-facts';
import { formatInternalPath, parseInternalPath } from '../../sitecore/internal-path';
import { segmentsOf } from '../../urls/path';
import { setHeaders } from '../../http/http-headers';
import { visitOf } from '../../http/read-visit';
import { languageOf, prefixOf } from '../../urls/url-style';
import { publishedPages } from '../../features/sites/published-pages';
import { isLive } from '../../middleware/destination';
import { missingStatusIn } from '../../middleware/error-page';
import { withDictionaryApart } from '../../page-props/dictionary-file';
import { fetchErrorPagesAhead } from '../../page-props/error-pages-ahead';
import { makePage, type PageRequest, type PageResult } from '../../page-props/factory';
import { makePageInFunction } from '../../page-props/function-pages';
import type { Page } from '../../page-props/page';
import { visitorLayoutsAt } from '../../page-props/page-hooks';
import { readForVisitor } from '../../page-props/record-sources';
import { sitePage } from '../../page-props/site-pages';
import { BRIEF_SECONDS } from '../../platforms/platform';
import { pageLoaded } from '../../react/page-slice';
import { pageKey } from '../internals/page-revalidation';
import { offerToPlatform } from './offered';
import type { PageHost } from './page-host';

type Dependencies = ReturnType<PageHost['getDependencies']>;

/** Puts a page in the store. It is sent only in the store's state, not in the props. */
function load(store: Store, page: Page, runtime: Dependencies): void {
  fetchErrorPagesAhead(runtime.cms, page.site.name, page.locale);
  store.dispatch(pageLoaded(withDictionaryApart(page, runtime)));
}

const keyOf = ({ locale, segments }: PageRequest): string => pageKey(prefixOf(locale), segments);

/** Runs the props factory, and notes how that went. */
const making =
  (asked: PageRequest, runtime: Dependencies) =>
  async (read: ReadOptions): Promise<PageResult> => {
    try {
      const result = await makePage(asked, read, runtime);
      runtime.renders.made(keyOf(asked), result);
      return result;
    } catch (err) {
      const { site, path } = parseInternalPath(asked.segments) ?? {};
      runtime.log.error({ err, source: 'refresh', site, path }, 'A page could not be made');
      runtime.renders.failed(keyOf(asked), err);
      throw err;
    }
  };

/** Makes a page for the platform's cache, and tells it the tags. */
async function makeTagged(asked: PageRequest, runtime: Dependencies): Promise<PageResult> {
  const { settings } = runtime;
  const key = keyOf(asked);
  const result = await makePageInFunction(key, making(asked, runtime), runtime);
  const site = parseInternalPath(asked.segments)?.site ?? '';
  const tags = tagsToOffer([...siteTags(site), ...result.tags], settings);
  runtime.renderedTags.set(key, tags);
  await settings.platform?.cache?.tagPage?.(tags);
  return result.isOutdated ? { ...result, revalidate: 1 } : result;
}

/** The catch-all page's `getStaticProps`. */
export const staticProps = ({ wrapper, getDependencies }: PageHost): GetStaticProps =>
  wrapper.getStaticProps((store) => async (context) => {
    const runtime = getDependencies();
    const { settings, pages } = runtime;
    const segments = [context.params?.path ?? []].flat();
    const asked = { segments, locale: languageOf(context.locale ?? settings.defaultLanguage) };
    const { page, revalidate: lifetime } = await (settings.platform
      ? makeTagged(asked, runtime)
      : pages.build(keyOf(asked), making(asked, runtime)));
    // A platform cannot be told the tags of a prerendered page. Our own cache gives it `PAGE_TTL`.
    const revalidate = context.revalidateReason === 'build' ? BRIEF_SECONDS : lifetime;
    if (!page) return { notFound: true, revalidate };
    load(store, page, runtime);
    return { props: {}, revalidate };
  });

/** By default each page is made on its first request, so the build needs no CMS. */
export const staticPaths =
  ({ getDependencies }: PageHost): GetStaticPaths =>
  async () => {
    if (!readBuildFacts().prerenders || process.env.NODE_ENV === 'development') {
      return { paths: [], fallback: 'blocking' };
    }
    const runtime = getDependencies();
    const { sites, settings } = runtime;
    const paths = (await publishedPages(await sites.all(), runtime))
      .filter(({ site, path }) => !isLive(runtime, site.name, path))
      .sort((a, b) => segmentsOf(a.path).length - segmentsOf(b.path).length)
      .slice(0, settings.PRERENDER_PAGES)
      .map(({ site, language, path }) => {
        const internal = formatInternalPath({ site: site.name, variants: [], traits: [], path });
        return {
          locale: prefixOf(language),
          params: { path: segmentsOf(internal).map(decodeURIComponent) },
        };
      });
    return { paths, fallback: 'blocking' };
  };

/** Makes a page of `renderOnRequest`, whose layouts still come from the cache, or one that a service makes for each visitor. */
function makeForVisitor(
  context: GetServerSidePropsContext,
  asked: PageRequest,
  runtime: Dependencies,
): Promise<PageResult> {
  const { req, res } = context;
  const visit = visitOf(req, runtime);
  const internal = parseInternalPath(asked.segments);
  const own = internal && visitorLayoutsAt(runtime.services, internal.site, internal.path);

  // Next has put the route's segments in the place of any `path` that the visitor sent.
  const ownPath = new URLSearchParams(visit.query).get('path');
  const query = { ...context.query, path: ownPath ?? undefined };
  if (ownPath === null) delete query.path;

  const forVisitor: PageRequest = {
    ...asked,
    request: { headers: req.headers, cookies: req.cookies, query },
    askForOwn: own ? (shared) => own.fetch(shared, { req, res, visit }) : undefined,
  };
  return making(forVisitor, runtime)(readForVisitor(runtime.waitLimits));
}

/** The `getServerSideProps` of pages that are made for each visitor, and of those that a platform cannot hold as Next's own. */
export const liveProps = ({ wrapper, getDependencies }: PageHost): GetServerSideProps =>
  wrapper.getServerSideProps((store) => async (context) => {
    const runtime = getDependencies();
    const { settings } = runtime;
    const { keyHeaders } = settings.platform?.cache ?? {};
    setHeaders(context.res, { ...keyHeaders, 'cache-control': 'private, no-store' });

    const segments = [context.params?.path ?? []].flat();
    const status = missingStatusIn(segments);
    if (status === 404) return { notFound: true };
    if (status) {
      // Next's error route would make it a 404.
      context.res.statusCode = status;
      const page = await sitePage(404, context.req, context.locale, runtime);
      if (page) load(store, page, runtime);
      return { props: { status } };
    }

    const asked = { segments, locale: languageOf(context.locale ?? settings.defaultLanguage) };
    const internal = parseInternalPath(segments);
    const isForAll =
      settings.platform && internal && !isLive(runtime, internal.site, internal.path);
    const result = await (isForAll
      ? makePageInFunction(keyOf(asked), making(asked, runtime), runtime)
      : makeForVisitor(context, asked, runtime));
    // A platform's own cache adds what it did.
    context.res.setHeader('cache-status', cacheStatusOf('fwd=bypass'));
    if (isForAll) offerToPlatform(context, internal.site, result, settings);
    if (!result.page) return { notFound: true };
    load(store, result.page, runtime);
    return { props: {} };
  });
