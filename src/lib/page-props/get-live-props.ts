import { visitOf } from '@/lib/api/visit-of';
import { getRuntime } from '@/lib/runtime';
import { pageLoaded } from '@/store/page-slice';
import { wrapper } from '@/store/store';
import { makePage } from './factory';
import { findLoader } from './project-loaders';
import { makingForVisitor } from './record-sources';

/** The `getServerSideProps` of the paths in `renderOnRequest`. Their layouts still come from the cache. */
export const getLiveProps = wrapper.getServerSideProps((store) => async (context) => {
  const runtime = getRuntime();
  const { req, res, params } = context;
  res.setHeader('cache-control', 'private, no-store');

  // Next has put the route's segments in the place of any `path` that the visitor sent.
  const ownPath = new URLSearchParams(visitOf(req, runtime).query).get('path');
  const query = { ...context.query, path: ownPath ?? undefined };
  if (ownPath === null) delete query.path;

  const { page } = await makePage(
    {
      segments: [params?.path ?? []].flat(),
      locale: context.locale ?? runtime.settings.defaultLanguage,
      request: { headers: req.headers, cookies: req.cookies, query },
    },
    makingForVisitor(runtime),
    { ...runtime, findLoader },
  );
  if (!page) return { notFound: true };
  store.dispatch(pageLoaded(page));
  return { props: {} };
});
