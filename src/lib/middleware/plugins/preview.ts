import { previewOrigin, previewSite } from '../../features/editing/preview-site';
import { PREVIEW_COOKIE, readPass } from '../../features/editing/preview-token';
import { isInFolder } from '../../urls/site-urls';
import { enterSite } from '../enter-site';
import type { Plugin } from '../plugin';

/**
 * The plugin that shows drafts to the holder of a preview link. The rest of the chain still runs.
 *
 * @example
 * const plugins = [multisite, preview, redirects];
 */
export const preview: Plugin = {
  name: 'preview',

  create: (context) => async (route) => {
    const pass = await readPass(route.visit.cookies.get(PREVIEW_COOKIE), context.settings);
    const site = pass && (await previewSite(context, pass.site));
    if (!site || (await previewOrigin(site, `http://${route.visit.hostName}`, context)))
      return route;
    // The other sites on this host name stay as they are published.
    const { folder, path } = route.visit;
    const isAnothers = folder ? folder !== site.folder : !isInFolder(path, site.folder);
    if (isAnothers) return route;
    // A site's own plugin may let a reviewer past its guard, which an expired link must not.
    const isPreview = !pass.hasExpired;
    return {
      ...enterSite(route, site, context),
      isPreview,
      isPreviewOver: !isPreview,
      shared: false,
    };
  },
};
