import { type NextRouter, useRouter } from 'next/router';
import { useLayoutEffect } from 'react';
import { hasInternalSegment } from '../../sitecore/internal-path';
import { segmentsOf } from '../../urls/path';
import type { SiteUrls } from '../../urls/site-urls';
import { splitLocale, withSlash } from '../../urls/url';
import {
  hiddenPrefix,
  languageOf,
  NO_PREFIX,
  prefixOf,
  toSitePath,
  urlStyle,
  withBasePath,
} from '../../urls/url-style';

const isPublic = (segment: string): boolean => !hasInternalSegment(segment);

type Locales = Pick<NextRouter, 'locale' | 'locales' | 'defaultLocale'>;

/** Components and browsers see only real locales, also in OpenNext's build. */
export function hideStandIn(holder: Locales): void {
  const { standsFor } = urlStyle();
  if (!standsFor) return;
  holder.locales = holder.locales?.filter((locale) => locale !== NO_PREFIX);
  for (const key of ['locale', 'defaultLocale'] as const)
    if (holder[key] === NO_PREFIX) holder[key] = prefixOf(standsFor);
}

/** The site's folder takes the place of the internal segments. */
function toPublic(segments: string[], folder = ''): string[] {
  const at = segments.findIndex(hasInternalSegment);
  return at < 0
    ? segments
    : [...segments.slice(0, at), ...segmentsOf(folder), ...segments.slice(at).filter(isPublic)];
}

function correct(router: NextRouter, site: SiteUrls | undefined): void {
  if (typeof window === 'undefined') hideStandIn(router);
  // Next leaves its one default locale out of links. Each site has its own.
  if (site || urlStyle().alwaysPrefix) router.defaultLocale = hiddenPrefix(site?.language ?? '');
  // Links that are made from these would lead to the internal path, which is a 404.
  const { path } = router.query;
  if (Array.isArray(path)) router.query.path = toPublic(path, site?.folder);
  // In the browser, `asPath` is the address bar's already, and cannot be set.
  if (typeof window === 'undefined')
    router.asPath = toPublic(router.asPath.split('/'), site?.folder).join('/') || '/';
}

/** A hand-written page does not know the site's language, so its links keep any prefix it has. */
function keepPrefix(router: NextRouter): void {
  if (splitLocale(toSitePath(location.pathname), router.locales ?? []).locale)
    router.defaultLocale = '';
}

/** Since the chain handles trailing slashes and Next does not, the router writes a home page as `/da-DK/`. */
function mendLastSlash(): void {
  const { pathname, search, hash } = location;
  const mended = withBasePath(withSlash(toSitePath(pathname).replace(/^(\/[\w-]+)\/$/, '$1')));
  if (mended !== pathname) history.replaceState(history.state, '', mended + search + hash);
}

/**
 * After each navigation the router writes its locale as the page's `lang`. That may be a short
 * prefix, or after a server transfer another language than the page's.
 */
function keepLanguage(pageLanguage: string | undefined): () => void {
  const html = document.documentElement;
  const observer = new MutationObserver(() => {
    const language = pageLanguage ?? languageOf(html.lang);
    if (html.lang !== language) html.lang = language;
  });
  observer.observe(html, { attributeFilter: ['lang'] });
  return () => observer.disconnect();
}

/**
 * Makes Next's router see the site as visitors do. Next has no setting for this, so its router and
 * the copy that components get are both corrected, before the page renders.
 */
export function usePublicRouter(
  router: NextRouter,
  site: SiteUrls | undefined,
  pageLanguage: string | undefined,
): void {
  for (const each of [router, useRouter()]) correct(each, site);
  const siteLanguage = site?.language;
  useLayoutEffect(() => {
    if (!siteLanguage) keepPrefix(router);
  }, [router, siteLanguage]);
  useLayoutEffect(mendLastSlash);
  useLayoutEffect(() => keepLanguage(pageLanguage), [pageLanguage]);
}
