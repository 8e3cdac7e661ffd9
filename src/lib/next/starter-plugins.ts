import { type NextFetchEvent, NextResponse } from 'next/server';
import { imageSourcesOf, isImageRoute } from '../features/access/image-sources';
import { findRuntime } from '../host/running';
import { guardStep } from '../middleware/guard-step';
import type { Plugin, PluginContext } from '../middleware/plugin';
import { firstPlace } from '../middleware/rewrite';
import { type Answer, isAnswer, type Route } from '../sitecore/route';
import { compileMatcher, type Matcher } from './internals/matchers';
import { type StarterRequest, toRequest } from './starter-request';
import { outcomeOf } from './starter-response';

type Result = Response | null | undefined | void;
type Middleware =
  | { exec(request: StarterRequest, response?: NextResponse): Result | Promise<Result> }
  | ((request: StarterRequest, event: NextFetchEvent) => Result | Promise<Result>);

/** The starter's `matcher` leaves these out, and a login page may need them. */
const UNMATCHED = /^\/(api\/|_next\/|favicon\.ico$|sc_logo\.svg$)/;

const REWRITTEN_IMAGE: Answer = {
  status: 403,
  message: 'The site rewrites the path of this image.',
};

const starterMatcher =
  ({ ownRoutes }: PluginContext) =>
  ({ visit, path }: Route): boolean =>
    !visit.isAsset || (ownRoutes.isFile(path) && !UNMATCHED.test(path));

function eventFor(plugin: string, { log }: PluginContext): NextFetchEvent {
  function waitUntil(work: Promise<unknown>): void {
    const ended = Promise.resolve(work).catch((err: unknown) =>
      log.error({ err, source: 'plugin', plugin }, "A plugin's work after the answer failed"),
    );
    void findRuntime()?.lifecycle.hold(ended);
  }
  return { waitUntil } as NextFetchEvent;
}

/**
 * Runs Next's middleware, or a middleware plugin of the JSS starter, as a step of the chain. It may
 * redirect, refuse, rewrite, and set cookies and headers. It may be a guard, so what it lets
 * through is `private`. Without Next's `matcher`, it sees pages and the files in `public/`.
 *
 * @example
 * const plugins = [
 *   fromMiddleware('geo', geoPlugin),
 *   fromMiddleware('login', middleware, { matcher: ['/account/:path*'] }),
 * ];
 */
export function fromMiddleware(
  name: string,
  middleware: Middleware,
  { matcher }: { matcher?: Matcher } = {},
): Plugin {
  return {
    name,
    essential: true,
    coversAssets: true,
    create(context) {
      const { settings } = context;
      const matches = matcher ? compileMatcher(matcher) : starterMatcher(context);
      const event = eventFor(name, context);

      return guardStep(context, async (route) => {
        // In the starter, no plugin sees another's rewrite in the URL, and a guard counts on that.
        const asked = firstPlace(route);
        const { path, visit } = asked;
        // A file is judged in the optimizer too.
        const sources = isImageRoute(path) ? imageSourcesOf(visit, settings.locales) : [];
        const judged = [...sources, path]
          .map((each) => ({ ...route, ...asked, path: each }))
          .find(matches);
        if (!judged) return route;

        const request = toRequest(judged, settings);
        const response = await (typeof middleware === 'function'
          ? middleware(request, event)
          : middleware.exec(request, NextResponse.next()));
        const outcome = await outcomeOf(route, request, response ?? NextResponse.next(), context);
        // The rewrite may be a guard's, to its login page.
        const hidesSource = judged.path !== path && !isAnswer(outcome) && outcome.rewrittenFrom;
        return hidesSource ? REWRITTEN_IMAGE : outcome;
      });
    },
  };
}
