import { NextRequest } from 'next/server';
import type { Settings } from '../config/settings';
import { visitorAddress } from '../http/client-address';
import { type Geo, geoOf } from '../http/geo';
import { changedHeaders } from '../http/http-headers';
import type { Route } from '../sitecore/route';
import { encodePath } from '../urls/path';
import { withFolder } from '../urls/site-urls';
import { withLocale, withQuery } from '../urls/url';
import { prefixOf, withBasePath } from '../urls/url-style';

/** Next 15 dropped these two. */
export type StarterRequest = NextRequest & { geo: Geo; ip?: string };

const routes = new WeakMap<NextRequest, Route>();

/** What the chain had found when it called moved middleware with this request. */
export const routeOf = (request: NextRequest): Route | undefined => routes.get(request);

/** The request as Next would give it to middleware. */
export function toRequest(route: Route, settings: Settings): StarterRequest {
  const { visit, site, locale, path, query } = route;
  // Only the origin is taken, or a slash in `Host` would change the path.
  const { origin } = new URL(`${visit.isSecure ? 'https' : 'http'}://${visit.host}`);
  const whole = visit.isAsset ? path : withFolder(visit, path);
  const shown = visit.locale || locale !== site.language ? withLocale(locale, whole) : whole;
  const slash = visit.hasTrailingSlash && path === visit.path && shown !== '/' ? '/' : '';
  const request = new NextRequest(
    origin + withBasePath(withQuery(encodePath(shown) + slash, query)),
    {
      method: visit.method,
      headers: changedHeaders(visit.headers, route.requestHeaders),
      nextConfig: {
        i18n: { locales: settings.locales.map(prefixOf), defaultLocale: prefixOf(site.language) },
        basePath: withBasePath(''),
      },
    },
  );
  routes.set(request, route);
  return Object.assign(request, {
    geo: geoOf(visit.headers, settings),
    ip: visitorAddress(visit, settings),
  });
}
