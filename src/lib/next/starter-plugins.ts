import { NextRequest, NextResponse } from 'next/server';
import type { Cookie, Redirect, Route } from '../core/route';
import { encodePath, segmentsOf } from '../core/path';
import { prefixOf, toSitePath, withBasePath } from '../core/url-style';
import { withLocale, withQuery } from '../core/url';
import type { Plugin } from '../middleware/plugin';
import type { PageDataLoader } from '../page-props/loader';

interface MiddlewarePlugin {
  exec(request: NextRequest, response?: NextResponse): Promise<NextResponse>;
}

function toRequest({ visit, path, query, site }: Route, locales: string[]): NextRequest {
  const origin = `${visit.isSecure ? 'https' : 'http'}://${visit.host}`;
  const url = withQuery(encodePath(visit.locale ? withLocale(visit.locale, path) : path), query);
  return new NextRequest(origin + withBasePath(url), {
    method: visit.method,
    headers: visit.headers as Headers,
    nextConfig: {
      i18n: { locales: locales.map(prefixOf), defaultLocale: prefixOf(site.language) },
      basePath: withBasePath(''),
    },
  });
}

function cookiesOf(response: NextResponse): Cookie[] {
  return response.cookies.getAll().map(({ name, value, domain, httpOnly, secure, ...rest }) => {
    const {
      expires,
      maxAge = expires === undefined
        ? undefined
        : Math.round((Number(expires) - Date.now()) / 1000),
    } = rest;
    const sameSite = typeof rest.sameSite === 'string' ? rest.sameSite : 'lax';
    return { name, value, domain, httpOnly, secure, maxAge, sameSite };
  });
}

/**
 * Runs a middleware plugin that was written for the JSS starter as a step of the chain. It may
 * redirect, refuse and set cookies. A rewrite is an error, and other headers are not sent.
 *
 * @example
 * const plugins = [multisite, fromMiddleware('geo', geoPlugin), redirects];
 */
export function fromMiddleware(name: string, plugin: MiddlewarePlugin): Plugin {
  return {
    name,
    // It may be a guard.
    essential: true,
    create:
      ({ settings }) =>
      async (route) => {
        const request = toRequest(route, settings.locales);
        const response = await plugin.exec(request, NextResponse.next());
        const { status, headers } = response;
        const cookies = cookiesOf(response);
        if (headers.has('x-middleware-rewrite'))
          throw new Error(
            'A moved plugin cannot rewrite. Return a changed route from a plugin instead',
          );
        if (headers.has('x-middleware-next'))
          return { ...route, cookies: [...route.cookies, ...cookies] };
        if (!headers.has('location'))
          return { status, message: await response.text(), headers: Object.fromEntries(headers) };
        const target = new URL(headers.get('location') ?? '', request.url);
        const isLocal = target.host === request.nextUrl.host;
        const location = isLocal
          ? toSitePath(target.pathname) + target.search + target.hash
          : target.href;
        return { status: status as Redirect['status'], location, cookies, shared: false };
      },
  };
}

interface PagePropsPlugin {
  order: number;
  exec(props: never, context: never): Promise<object>;
}

/**
 * Runs page-props plugins that were written for the JSS starter as the site's `pageData`. What they
 * add or change reaches the page through `useStarterProps`.
 *
 * @example
 * export const pages = definePages({ host, components, wrapper, pageData: fromPageProps([menuPlugin]) });
 */
export const fromPageProps =
  (plugins: readonly PagePropsPlugin[]): PageDataLoader<object> =>
  async ({ layout, locale, site, path, request, cms, notFound }) => {
    const phrases = await cms.dictionary(site.name, locale).quick();
    let copy: Record<string, string> | undefined;
    const context = {
      locale,
      params: { path: segmentsOf(path) },
      ...(request && { req: request, query: request.query }),
    };
    const given = {
      layoutData: layout,
      locale,
      site,
      // A plugin may write to it. It may be large, so it is copied only for one that reads it.
      get dictionary(): Record<string, string> {
        return (copy ??= { ...phrases });
      },
      set dictionary(own) {
        copy = own;
      },
      headLinks: [],
      componentProps: {},
      notFound: false,
    };
    let props = given;
    for (const plugin of plugins.toSorted((a, b) => a.order - b.order)) {
      props = (await plugin.exec(props as never, context as never)) as typeof props;
    }
    if (props.notFound) notFound();
    Object.assign(layout, props.layoutData);
    // The spread below must not make the copy after all.
    if (props === given) copy ??= phrases;
    const hasNewPhrases =
      props.dictionary !== phrases && JSON.stringify(props.dictionary) !== JSON.stringify(phrases);
    // The page has these already. JSON leaves out what is undefined.
    return {
      ...props,
      layoutData: undefined,
      componentProps: undefined,
      dictionary: hasNewPhrases ? props.dictionary : undefined,
    };
  };
