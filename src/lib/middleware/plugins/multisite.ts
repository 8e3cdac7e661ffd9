import type { Answer, Route } from '../../sitecore/route';
import { editorCspHeaders } from '../../features/headers/csp';
import { editorOrigins } from '../../features/headers/origins';
import { findSite, type FoundSite } from '../../features/sites/directory';
import { SITE_OVERRIDE } from '../../features/sites/preview-cookies';
import { enterSite } from '../enter-site';
import type { Plugin, PluginContext } from '../plugin';

function onSite(
  route: Route,
  { site, chosenBy }: FoundSite,
  context: PluginContext,
): Route | Answer {
  if (!site) return { status: 404, message: 'No site has this host name.' };
  const placed = enterSite(route, site, context);
  if (chosenBy === 'host') return placed;
  if (chosenBy === 'preview') {
    // The author is still in Pages' frame.
    const policy = editorCspHeaders(context, editorOrigins(context.settings));
    return {
      ...placed,
      shared: false,
      headers: { ...route.headers, ...Object.fromEntries(policy) },
    };
  }
  // The cookie keeps the visitor on that site when they follow a link.
  const remembered =
    chosenBy === 'query' ? [{ name: SITE_OVERRIDE, value: site.name, httpOnly: true }] : [];
  return { ...placed, shared: false, cookies: [...route.cookies, ...remembered] };
}

/**
 * The plugin that picks the site by host name and folder, and with it the language of a URL that
 * has no locale.
 *
 * @example
 * // First, since the other plugins read the site.
 * const plugins = [multisite, redirects, personalize];
 */
export const multisite: Plugin = {
  name: 'multisite',
  // Without a site, the visitor would get the default brand on another brand's domain.
  essential: true,

  create: (context) => async (route) =>
    onSite(route, await findSite(route.visit, context), context),
};
