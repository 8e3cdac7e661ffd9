import { getRuntime } from '@/lib/runtime';
import { pageLoaded } from '@/store/page-slice';
import { wrapper } from '@/store/store';
import { makePage } from './factory';
import { findLoader } from './project-loaders';

/** The catch-all page's `getStaticProps`. The page travels in the store, and only there. */
export const getPageProps = wrapper.getStaticProps((store) => async ({ params, locale }) => {
  const runtime = getRuntime();
  const request = {
    segments: [params?.path ?? []].flat(),
    locale: locale ?? runtime.settings.defaultLanguage,
  };
  const { page, revalidate } = await makePage(request, { ...runtime, findLoader });
  if (!page) return { notFound: true, revalidate };
  store.dispatch(pageLoaded(page));
  return { props: {}, revalidate };
});
