import type { GetServerSideProps } from 'next';
import { visitOf } from '@/lib/api/visit-of';
import { encodePath } from '@/lib/routing/path';
import { getRuntime } from '@/lib/runtime';
import { pageLoaded } from '@/store/page-slice';
import { wrapper } from '@/store/store';
import { sitePage } from './site-pages';

/** The `getServerSideProps` of a hand-written page that shows the site's header or footer. */
export function withSiteFrame<Props extends object = object>(
  own?: GetServerSideProps<Props>,
): GetServerSideProps<Props> {
  return wrapper.getServerSideProps<Props>((store) => async (context) => {
    const runtime = getRuntime();
    const [frame, result] = await Promise.all([
      sitePage('frame', context.req, context.locale),
      own?.(context),
    ]);
    if (frame) {
      const { path } = visitOf(context.req, runtime);
      const translations = runtime.settings.locales.map((locale) => ({
        locale,
        path: encodePath(path),
      }));
      store.dispatch(pageLoaded({ ...frame, path, translations }));
    }
    return result ?? { props: {} as Props };
  });
}
