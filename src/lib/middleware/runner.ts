import { type NextRequest, NextResponse } from 'next/server';
import { formatCookie } from '@/lib/api/format-cookie';
import { readBuildId } from '@/lib/config/build-facts';
import { formatCdnTags } from '@/lib/publish/cdn-tags';
import { formatInternalPath, PREVIEW } from '@/lib/routing/internal-path';
import { encodePath } from '@/lib/routing/path';
import { withLocale } from '@/lib/routing/public-url';
import { withQuery } from '@/lib/routing/query';
import type { Runtime } from '@/lib/runtime';
import { createChain, type Outcome } from './chain';
import type { Plugin } from './plugin';
import { buildIdOf, readVisit } from './read-visit';
import type { Redirect, Refusal, Route, Visit } from './route';

/** The second header keeps Next's router from using the answer again. */
const PRIVATE = { 'cache-control': 'private, no-cache', 'x-middleware-cache': 'no-cache' };

function refuse({ status, message, headers }: Refusal): NextResponse {
  const plain = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' };
  return new NextResponse(message, { status, headers: { ...plain, ...headers } });
}

/** Makes Next's router drop a prefetch and ask again on the click. */
const skipPrefetch = (): NextResponse =>
  NextResponse.json(
    {},
    {
      headers: {
        'x-middleware-skip': '1',
        'x-middleware-cache': 'no-cache',
        'cache-control': 'no-store',
      },
    },
  );

/** The one place that turns the chain's outcome into a `NextResponse`. */
export function createRunner(
  plugins: readonly Plugin[],
  runtime: Runtime,
): (request: NextRequest) => Promise<NextResponse> {
  const { settings, ownRoutes } = runtime;
  const { CMS_CACHE_TTL, CACHE_TAGS_HEADER, SERVER_TIMING } = settings;
  const chain = createChain(plugins, runtime);
  const buildId = readBuildId();

  function redirect(route: Route, answer: Redirect, origin: string): NextResponse {
    // Left to itself, a browser keeps a 301 for good, and an author could never take it back.
    const headers = route.shared
      ? {
          'cache-control': `max-age=0, s-maxage=${CMS_CACHE_TTL}`,
          ...(CACHE_TAGS_HEADER && {
            [CACHE_TAGS_HEADER]: formatCdnTags(CACHE_TAGS_HEADER, route.site.name),
          }),
        }
      : PRIVATE;
    const { status, location } = answer;
    return route.visit.kind === 'document'
      ? NextResponse.redirect(new URL(location, origin), { status, headers })
      : // Next would write this header itself, but with its own idea of the default locale.
        new NextResponse(null, {
          status,
          headers: { ...headers, 'x-nextjs-redirect': location },
        });
  }

  function servedPath({ site, locale, path, variants, traits, isPreview }: Route): string {
    if (ownRoutes.isFile(path)) return path;
    if (ownRoutes.isPage(path)) return withLocale(locale, path);
    const internal = formatInternalPath({ site: site.name, variants, traits, path });
    return withLocale(locale, isPreview ? `/${PREVIEW}${internal}` : internal);
  }

  function pass(route: Route, origin: string): NextResponse {
    const headers = route.shared ? undefined : PRIVATE;
    if (route.visit.isAsset) return NextResponse.next({ headers });
    // On any other spelling of its origin, Next would proxy the request to itself.
    return NextResponse.rewrite(origin + withQuery(encodePath(servedPath(route)), route.query), {
      headers,
    });
  }

  function respond({ route: last, answer }: Outcome, origin: string): NextResponse {
    if (answer && 'message' in answer) return refuse(answer);
    const cookies = [...last.cookies, ...(answer?.cookies ?? [])];
    const route = { ...last, shared: last.shared && answer?.shared !== false && !cookies.length };
    // A click may take over a prefetch, so a preview's must name its page. Next then skips it itself.
    const isPrefetch = route.visit.kind === 'data' && route.visit.isUnseen && !route.isPreview;
    if (isPrefetch && !route.shared) return skipPrefetch();
    const response = answer ? redirect(route, answer, origin) : pass(route, origin);
    for (const cookie of cookies) response.headers.append('set-cookie', formatCookie(cookie));
    return response;
  }

  return async (request) => {
    const { method, headers } = request;
    const url = new URL(request.url);
    if (buildId && (buildIdOf(url) ?? buildId) !== buildId) {
      // The router then loads the page afresh, and so never feeds new data to old code.
      return refuse({ status: 404, message: 'This data belongs to another build.' });
    }
    const cookies = new Map(request.cookies.getAll().map(({ name, value }) => [name, value]));
    let visit: Visit;
    try {
      visit = readVisit({ method, url, headers, cookies }, runtime);
    } catch {
      return refuse({ status: 400, message: 'The path holds a malformed % escape.' });
    }
    if (!SERVER_TIMING) return respond(await chain(visit), url.origin);
    const timings: string[] = [];
    const outcome = await chain(visit, ({ plugin, ms }) =>
      timings.push(`${plugin.replace(/[^\w-]/g, '_')};dur=${ms.toFixed(2)}`),
    );
    const response = respond(outcome, url.origin);
    if (timings.length) response.headers.set('server-timing', timings.join(', '));
    return response;
  };
}
