import { describeError } from '../../core/describe-error';
import type { Layout } from '../../sitecore/layout';
import type { Answer, Route, Visit } from '../../sitecore/route';
import { createJunkTest, serviceAt } from '../../http/services';
import type { Trait } from '../../sitecore/traits';
import { opensGuarded } from '../../features/access/protected-paths';
import { createBotViews } from '../../features/events/bot-views';
import { choose } from '../../features/personalize/choose';
import { type Declared, declaredFor } from '../../features/personalize/declared';
import { settlePage } from '../../features/personalize/experiments';
import { chooseLocally } from '../../features/personalize/local-choices';
import { pageVariantsOf } from '../../features/personalize/variants';
import { isBot, readVisitor, type Visitor } from '../../features/personalize/visitor';
import { findLayout } from '../../page-props/find-layout';
import type { Note, Plugin } from '../plugin';
import { waitForLayouts } from '../wait-for-layouts';

const NO_PREFETCH: Answer = { status: 503, message: 'This page cannot be prefetched.' };

function whyNoDecision(visit: Visit): string | undefined {
  if (visit.isUnseen) return 'a prefetch';
  return isBot(visit) ? 'a bot' : undefined;
}

/**
 * The plugin that chooses a page's variants, flags and audiences. Each combination is cached as a
 * page of its own. With `BOT_VIEWS`, it also reports the views of bots.
 *
 * @example
 * // Last, since it needs the final path.
 * const plugins = [multisite, redirects, access, personalize];
 */
export const personalize: Plugin = {
  name: 'personalize',

  create(context) {
    const { cms, config, settings, ownRoutes, provider, log } = context;
    const isJunk = createJunkTest(context);
    const reportBot = settings.BOT_VIEWS ? createBotViews(settings, log) : undefined;

    async function layoutOf({ site, locale }: Route, path: string): Promise<Layout | null> {
      const address = { site: site.name, language: locale, path };
      const found = await findLayout(address, config, (at) => cms.layout(at).quick());
      return found?.layout ?? null;
    }

    function failed(err: Error, route: Route, note?: Note): undefined {
      const where = { plugin: 'personalize', site: route.site.name, path: route.path };
      log.warn(
        { err, source: 'plugin', ...where },
        'Personalization failed, so the default page is served',
      );
      note?.(`failed, so the default page is served: ${describeError(err)}`);
    }

    /** The flags and audiences of a page that an experiment serves in place of another. */
    function ownTraitsOf(path: string, visitor: Visitor): Trait[] {
      const declared = declaredFor(visitor.site, path, config, settings);
      return [...declared.fixed, ...chooseLocally(declared, config.audiences, visitor).traits];
    }

    async function forVisitor(route: Route, declared: Declared, note?: Note): Promise<Route> {
      const { visit, site, locale, path, query } = route;
      const referrer = visit.headers.get('referer') ?? undefined;
      const visitor = readVisitor(visit, { site: site.name, locale, query, referrer }, settings);
      if (!visitor.identifier) note?.('no consent, so no identifier is set or sent');

      const local = chooseLocally(declared, config.audiences, visitor, note);
      const cookies = [
        ...route.cookies,
        ...((local.usesIdentifier && visitor.identifier?.cookies) || []),
      ];
      const { assignments } = local;
      // `access` has already run, so an experiment must not serve a protected page.
      const layoutAt = async (each: string): Promise<Layout | null> =>
        opensGuarded(context, site, path, each) ? null : layoutOf(route, each);
      const settled = waitForLayouts(settlePage(path, assignments, layoutAt), route, context);
      const chosen = await settled
        .then((page) =>
          choose(
            { page, decisions: declared.decisions, assignments },
            { visitor, cookies, note },
            { provider, settings },
          ),
        )
        .catch((error: Error) => failed(error, route, note));

      const armTraits = chosen && chosen.path !== path ? ownTraitsOf(chosen.path, visitor) : [];
      return {
        ...route,
        path: chosen?.path ?? path,
        variants: chosen?.variants ?? [],
        traits: [...route.traits, ...local.traits, ...armTraits, ...(chosen?.traits ?? [])],
        cookies: [...cookies],
      };
    }

    async function varied(route: Route, declared: Declared, note?: Note): Promise<Route | Answer> {
      const varying = { ...route, shared: false };
      const reason = whyNoDecision(route.visit);
      if (!reason) return forVisitor(varying, declared, note);
      note?.(`no decision is made for ${reason}`);
      // A browser would show this unpersonalized prefetch on the click, but it discards an error.
      const wouldBeShown =
        route.visit.kind === 'document' && route.visit.headers.has('sec-purpose');
      return wouldBeShown ? NO_PREFETCH : varying;
    }

    return async (given, note) => {
      if (
        given.moved ||
        given.visit.isAsset ||
        given.isPreview ||
        given.isPreviewOver ||
        settings.SITECORE ||
        given.visit.isMisspelled ||
        ownRoutes.isPage(given.path) ||
        serviceAt(given.path, settings) ||
        isJunk(given.path)
      )
        return given;
      reportBot?.(given);
      const declared = declaredFor(given.site.name, given.path, config, settings);
      const { fixed } = declared;
      const route = fixed.length ? { ...given, traits: [...given.traits, ...fixed] } : given;

      if (declared.varies) return varied(route, declared, note);
      try {
        const layout = await waitForLayouts(layoutOf(route, route.path), route, context);
        if (!layout || !pageVariantsOf(layout).length) return route;
      } catch (error) {
        failed(error as Error, route, note);
        // The page may have variants, so a shared cache must not keep this default.
        return { ...route, shared: false };
      }
      return varied(route, declared, note);
    };
  },
};
