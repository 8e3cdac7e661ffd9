import { decodeTypedPath, encodePath } from '../urls/path';
import type { Answer, Route, Visit } from '../sitecore/route';
import { createJunkTest, serviceAt } from '../http/services';
import { isNeighbours, pageUrl, withFolder, withoutFolder } from '../urls/site-urls';
import { publicPath, splitLocale, splitUrl, withQuery } from '../urls/url';
import { withBasePath } from '../urls/url-style';
import { type Guard, guardsOf, guardsOverPage } from '../features/access/guarded-pages';
import { type ProtectedPath, protectionsOf } from '../features/access/protected-paths';
import { passesCheck } from '../features/access/session-check';
import { createTokenCheck, NO_TOKEN } from '../features/access/token';
import { findLayout } from '../page-props/find-layout';
import { guarded, guardStep } from './guard-step';
import type { Note, PluginContext, Step } from './plugin';
import { protectionsOnRoute } from './route-protections';
import { waitForLayouts } from './wait-for-layouts';

/** The login page, in the visitor's language, with the way back as `returnTo`. */
function loginUrl(
  login: string,
  { visit, site, locale }: Route,
  locales: readonly string[],
): string {
  const { path, query } = splitUrl(login);
  const named = splitLocale(decodeTypedPath(path), locales);
  const own = isNeighbours(site, named.path) ? { ...site, folder: undefined } : site;
  // An API route, such as next-auth's sign-in page, has no locale.
  const isPage = path.startsWith('/') && !path.startsWith('/api/');
  const target = isPage
    ? pageUrl(own, named.locale ?? locale, encodePath(withoutFolder(own, named.path)))
    : path;

  const asked = publicPath(
    withFolder(visit, visit.path),
    visit.locale ?? site.language,
    site.language,
  );
  const back = withBasePath(withQuery(encodePath(asked), visit.query));
  // Another host needs to know which of our host names to send the visitor back to.
  const origin = target.startsWith('/')
    ? ''
    : `${visit.isSecure ? 'https' : 'http'}://${visit.host}`;
  const pairs = [query, new URLSearchParams({ returnTo: origin + back }).toString()];
  return withQuery(target, pairs.filter(Boolean).join('&'));
}

/** The guards over a CMS page that its path does not show, since it is a translation or an alias. */
async function guardsOverRoute(route: Route, context: PluginContext): Promise<Guard[]> {
  const { site, locale, path } = route;
  const cms = route.isPreview ? context.drafts : context.cms;
  const address = { site: site.name, language: locale, path };
  const [guards, found] = await Promise.all([
    guardsOf({ ...context, cms }, site),
    findLayout(address, context.config, (at) => cms.layout(at).quick()),
  ]);
  const byPath = protectionsOf(guards, site.name, path);
  return guardsOverPage(guards, { locale, path }, found?.layout, context.settings)
    .filter((guard) => !byPath.includes(guard))
    .sort((a, b) => b.path.length - a.path.length);
}

/** The step that keeps strangers out of `protectedPaths`. */
export function guardPaths(context: PluginContext): Step {
  const { config, settings, ownRoutes, log } = context;
  const { protectedPaths } = config;
  if (!protectedPaths.length) return (route) => route;

  const { locales } = settings;
  const checkToken = createTokenCheck(settings);
  const isJunk = createJunkTest(context);
  const loggedFaults = new Set<string>();

  /** Undefined if the CMS cannot say. The props factory then makes no page that has such a guard. */
  async function guardsByOtherNames(route: Route): Promise<Guard[] | undefined> {
    const { visit, path, moved } = route;
    const isOwn = visit.isAsset || ownRoutes.isPage(path) || serviceAt(path, settings);
    const isAuthors = settings.SITECORE && !route.isPreview;
    if (isOwn || isAuthors || moved || isJunk(path)) return [];
    return waitForLayouts(guardsOverRoute(route, context), route, context).catch(() => undefined);
  }

  async function whyRefused(
    { path, check }: ProtectedPath,
    visit: Visit,
  ): Promise<string | undefined> {
    if (check) return (await passesCheck(check, path, visit)) ? undefined : 'its check says no';
    const fault = await checkToken(visit.cookies);
    // The visitor sees only a login loop, so the log must say why. Anyone can send a bad cookie,
    // so each kind of fault is logged once.
    if (fault && fault !== NO_TOKEN && !loggedFaults.has(fault.kind)) {
      loggedFaults.add(fault.kind);
      log.warn(`A session cookie for ${path} is refused: ${fault.reason}. ${fault.todo}.`);
    }
    return fault && `the token is refused: ${fault.reason}`;
  }

  /** The visitor must pass every entry. A check that several entries share runs once. */
  async function refusalOf(
    protections: readonly ProtectedPath[],
    route: Route,
    note?: Note,
  ): Promise<Answer | undefined> {
    const { visit } = route;
    const distinct = protections.filter(
      (entry, index) => index === protections.findIndex(({ check }) => check === entry.check),
    );
    for (const protection of distinct) {
      const reason = await whyRefused(protection, visit);
      const verdict = protection.check ? 'its check says yes' : 'the token is good';
      note?.(`${protection.path} is protected, and ${reason ?? verdict}`);
      if (!reason) continue;
      if (visit.path.startsWith('/api/')) return { status: 401, message: 'Please log in.' };
      return { status: 302, location: loginUrl(protection.login, route, locales), shared: false };
    }
    return undefined;
  }

  return guardStep(context, async (route, note) => {
    const byPath = await protectionsOnRoute(route, context);
    // A stranger is turned away before the CMS is asked.
    const refusal = await refusalOf(byPath, route, note);
    if (refusal) return refusal;

    const others = await guardsByOtherNames(route);
    if (!others?.length) return others && !byPath.length ? route : guarded(route);
    const passed = others.map(({ index }) => index);
    return (await refusalOf(others, route, note)) ?? guarded({ ...route, passed });
  });
}
