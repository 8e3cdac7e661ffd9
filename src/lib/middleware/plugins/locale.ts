import { suitableLocales } from '../../urls/preferred-languages';
import type { Route } from '../../sitecore/route';
import { withinTime } from '../../core/time';
import { findLocale, splitLocale, withQuery } from '../../urls/url';
import { otherDomain, pageUrl } from '../../urls/site-urls';
import { toSitePath } from '../../urls/url-style';
import { hostOf } from '../../features/redirects/redirect-host';
import { resolve } from '../../features/redirects/resolve';
import type { Plugin } from '../plugin';

/** The name that Next's own locale detection uses. */
const CHOICE_COOKIE = 'NEXT_LOCALE';
/** Past this the step fails, and the visitor gets the site's own language. */
const LOOK_UP_LIMIT_MS = 500;
const YEAR_IN_SECONDS = 31_536_000;

/** The language of the page that the visitor comes from, if it is on this site. */
function cameFrom({ visit, site }: Route, locales: readonly string[]): string | undefined {
  const referrer = visit.headers.get('referer') ?? '';
  const url = URL.canParse(referrer) ? new URL(referrer) : undefined;
  if (url?.hostname !== visit.hostName) return undefined;
  return splitLocale(toSitePath(url.pathname), locales).locale ?? site.language;
}

/** Whether this plugin may have redirected the visitor here, so that the language is not their choice. */
const isDetectedLanguage = ({ visit, locale }: Route, locales: readonly string[]): boolean =>
  !visit.cookies.has(CHOICE_COOKIE) &&
  suitableLocales(visit.headers.get('accept-language'), locales)[0] === locale;

function remember(route: Route): Route {
  const { visit, locale, cookies } = route;
  const needsCookie = !visit.isUnseen && visit.cookies.get(CHOICE_COOKIE) !== locale;
  const cookie = {
    name: CHOICE_COOKIE,
    value: locale,
    maxAge: YEAR_IN_SECONDS,
    secure: visit.isSecure,
  };
  return { ...route, shared: false, cookies: needsCookie ? [...cookies, cookie] : cookies };
}

/**
 * The plugin that redirects a visitor from `/` to their language, and remembers one that they
 * choose. It is off until `PLUGIN_LOCALE=on`.
 *
 * @example
 * const plugins = [multisite, preview, locale, redirects];
 */
export const locale: Plugin = {
  name: 'locale',
  offByDefault: true,

  create(context) {
    const { cms, rules, settings } = context;
    const { locales } = settings;
    const host = hostOf(context);

    /** Whether the language's home page leads anywhere but to a 404, or back to `/`. */
    async function hasHome({ site, visit, query }: Route, language: string): Promise<boolean> {
      const sets =
        settings.switches.redirects === false
          ? []
          : [await rules.ofSite(site.name), await rules.ofFile];
      const indexes = sets.map(({ index }) => index);
      const search = { site, hostName: visit.hostName, locales, indexes, report: () => undefined };
      const end = resolve({ locale: language, prefixed: true, path: '/', query }, search, host);
      if (end.kind === 'redirect') return end.place?.path !== '/' || end.place.prefixed;
      if (end.kind === 'transfer' || context.ownRoutes.isPage('/')) return true;
      return (await cms.layout({ site: site.name, language, path: '/' }).quick()) !== null;
    }

    async function bestLanguage(route: Route): Promise<string> {
      const { cookies, headers } = route.visit;
      const chosen = findLocale(locales, cookies.get(CHOICE_COOKIE) ?? '');
      for (const language of [
        chosen ?? [],
        suitableLocales(headers.get('accept-language'), locales),
      ].flat()) {
        // Another domain could not remember a visitor's choice for this one.
        if (otherDomain(route.site, language)) continue;
        if (
          language === route.site.language ||
          (await withinTime(LOOK_UP_LIMIT_MS, hasHome(route, language)))
        )
          return language;
      }
      return route.site.language;
    }

    return async (route, note) => {
      const { visit, site, query } = route;
      // A preview link names its own language.
      if (route.isPreview) return route;
      const previous = cameFrom(route, locales);
      if (previous && previous !== route.locale) return remember(route);
      if (visit.path !== '/' || visit.kind !== 'document') return route;
      // Typing `/en` is a choice too. A link within the site is followed as it stands.
      if (visit.locale)
        return isDetectedLanguage(route, locales) ? { ...route, shared: false } : remember(route);
      const language = previous ?? (await bestLanguage(route));
      note?.(`the best language for this visitor is ${language}`);
      return language === site.language
        ? { ...route, shared: false }
        : {
            status: 302,
            location: withQuery(pageUrl(site, language, '/'), query),
            shared: false,
          };
    };
  },
};
