import { decodeTypedPath, encodePath } from '../../core/path';
import { isAnswer, type Route, type Visit } from '../../core/route';
import { publicPath, splitLocale, splitUrl, withQuery } from '../../core/url';
import { withBasePath } from '../../core/url-style';
import { BASIC_CHALLENGE, hasBasicAuth } from '../../features/access/basic-auth';
import { createImagePasses } from '../../features/access/image-passes';
import {
  isLoginPage,
  type ProtectedPath,
  protectionsOf,
} from '../../features/access/protected-paths';
import { passesCheck } from '../../features/access/session-check';
import { createTokenCheck, NO_TOKEN } from '../../features/access/token';
import { optimizerSource } from '../../features/media/optimizer';
import type { Plugin, Step } from '../plugin';

/** The login page, in the visitor's language, with the way back as `returnTo`. */
function loginUrl(
  login: string,
  { visit, site, locale }: Route,
  locales: readonly string[],
): string {
  const urlOf = (path: string, language: string): string =>
    encodePath(publicPath(path, language, site.language));
  const back = withBasePath(
    withQuery(urlOf(visit.path, visit.locale ?? site.language), visit.query),
  );
  const { path, query } = splitUrl(login);
  const isLocal = path.startsWith('/');
  const named = splitLocale(decodeTypedPath(path), locales);
  // Another host needs to know which of our host names to send the visitor back to.
  const returnTo = isLocal ? back : `${visit.isSecure ? 'https' : 'http'}://${visit.host}${back}`;
  const pairs = [query, new URLSearchParams({ returnTo }).toString()].filter(Boolean);
  // An API route, such as next-auth's sign-in page, has no locale.
  const isPage = isLocal && !path.startsWith('/api/');
  return withQuery(isPage ? urlOf(named.path, named.locale ?? locale) : path, pairs.join('&'));
}

/**
 * The plugin that guards the whole host with HTTP Basic, and `protectedPaths` with a JWT in a
 * cookie or the site's own check. It is off until `PLUGIN_ACCESS=on`.
 *
 * @example
 * // After `redirects`, so that it also guards the target of a server transfer.
 * const plugins = [multisite, redirects, access, personalize];
 */
export const access: Plugin = {
  name: 'access',
  offByDefault: true,
  essential: true,
  coversAssets: true,

  create({ config, settings, sites, log }) {
    const { ACCESS_BASIC_AUTH, locales } = settings;
    const checkToken = createTokenCheck(settings);
    const loggedFaults = new Set<string>();
    const imagePasses = createImagePasses();

    const { protectedPaths } = config;
    const namedSites = [...new Set(protectedPaths.flatMap((entry) => entry.sites ?? []))];

    /** The sites whose entries apply. `multisite` does not run for a file, so its site is looked up. */
    async function sitesOf({ visit, site }: Route): Promise<string[]> {
      if (!visit.isAsset || !namedSites.length) return [site.name];
      const found = await sites.byHost(visit.hostName);
      // Every site has the same files and API routes, so an unknown host name must open none of them.
      return found ? [found.name] : namedSites;
    }

    function protectionsOn(site: string, { visit, path }: Route): ProtectedPath[] {
      if (isLoginPage(protectedPaths, site, visit.path)) return [];
      // A server transfer is guarded at both of its ends, and an optimized image as its source is.
      const source = optimizerSource(visit)?.path;
      return [
        path,
        visit.path,
        ...(source ? [source, splitLocale(source, locales).path] : []),
      ].flatMap((each) => protectionsOf(protectedPaths, site, each));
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

    const guard: Step = async (route, note) => {
      const { visit } = route;
      const authorization = visit.headers.get('authorization');
      if (ACCESS_BASIC_AUTH && !hasBasicAuth(authorization, ACCESS_BASIC_AUTH))
        return BASIC_CHALLENGE;

      const protections = (await sitesOf(route)).flatMap((site) => protectionsOn(site, route));
      if (!protections.length) return ACCESS_BASIC_AUTH ? { ...route, shared: false } : route;

      // The visitor must pass every entry. A check that several entries share runs once.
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
      return { ...route, shared: false };
    };

    return async (route, note) => {
      if (imagePasses.admits(route.visit)) return route;
      const outcome = await guard(route, note);
      if (!isAnswer(outcome)) imagePasses.grantFor(route.visit);
      return outcome;
    };
  },
};
