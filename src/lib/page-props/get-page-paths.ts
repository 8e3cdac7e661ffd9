import type { GetStaticPaths } from 'next';
import { readBuildFacts } from '@/lib/config/build-facts';
import { formatInternalPath } from '@/lib/routing/internal-path';
import { segmentsOf } from '@/lib/routing/path';
import { matchesOnSite } from '@/lib/routing/path-pattern';
import { getRuntime } from '@/lib/runtime';
import { publishedPages } from '@/lib/sites/published-pages';

/** By default each page is made on its first request, so the build needs no CMS. */
export const getPagePaths: GetStaticPaths = async () => {
  if (!readBuildFacts().prerenders || process.env.NODE_ENV === 'development') {
    return { paths: [], fallback: 'blocking' };
  }
  const runtime = getRuntime();
  const { sites, config, settings } = runtime;
  const paths = (await publishedPages(await sites.all(), runtime))
    .filter(({ site, path }) => !matchesOnSite(config.renderOnRequest, site.name, path))
    .sort((a, b) => segmentsOf(a.path).length - segmentsOf(b.path).length)
    .slice(0, settings.PRERENDER_PAGES)
    .map(({ site, language, path }) => {
      const internal = formatInternalPath({ site: site.name, variants: [], traits: [], path });
      return { locale: language, params: { path: segmentsOf(internal).map(decodeURIComponent) } };
    });
  return { paths, fallback: 'blocking' };
};
