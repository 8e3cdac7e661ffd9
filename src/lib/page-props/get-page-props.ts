import { canRenderAgain, pageKey } from '@/lib/cache/next-internals';
import { tags } from '@/lib/cache/tags';
import { getRuntime } from '@/lib/runtime';
import { pageLoaded } from '@/store/page-slice';
import { wrapper } from '@/store/store';
import { makePage } from './factory';
import { findLoader } from './project-loaders';

const errorPagesAsked = new Set<string>();

/** The catch-all page's `getStaticProps`. The page travels in the store, and only there. */
export const getPageProps = wrapper.getStaticProps((store) => async (context) => {
  const runtime = getRuntime();
  const { settings, pages, ledger, cms } = runtime;
  const segments = [context.params?.path ?? []].flat();
  const locale = context.locale ?? settings.defaultLanguage;
  if (context.revalidateReason === 'on-demand' && !canRenderAgain()) {
    // On a serverless host, this call may be all that this process hears of a publish.
    ledger.record([[tags.all, ledger.now()]], 'earlier');
  }
  const making = pages.begin(pageKey(locale, segments));
  const { page, revalidate } = await makePage({ segments, locale }, making, {
    ...runtime,
    findLoader,
  });
  if (!page) return { notFound: true, revalidate };
  // The 500 page is wanted when the CMS cannot be asked for it.
  if (!errorPagesAsked.has(page.site.name + locale)) {
    errorPagesAsked.add(page.site.name + locale);
    cms
      .errorLayouts(page.site.name, locale)
      .fresh({ isAwaited: () => false })
      .catch(() => undefined);
  }
  store.dispatch(pageLoaded(page));
  return { props: {}, revalidate };
});
