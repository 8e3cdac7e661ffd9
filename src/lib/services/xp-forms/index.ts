import { wholeNumber } from '../../config/value-types';
import type { Service } from '../../host/service';
import { clearSession, latestToken, xpFormsIn } from '../shared/form-sessions';
import { visitorSettings } from '../shared/xp-visitor';

declare module '../../config/settings' {
  interface ServiceVariables {
    XP_FORM_MAX_MB: number;
  }
}
declare module '../../page-props/page' {
  interface Page {
    /** Only on a page with one of XP's forms. */
    xpForms?: { isOnTrackedPath: boolean; maxMegabytes: number };
  }
}

const REFUSED = {
  message: "One of XP's forms is on a cached path, where it is refused",
  todo: 'Add the path to trackedPaths in masthead.config.ts.',
};

/** XP's Sitecore Forms. One works only in a layout that was made for the visitor. */
export const xpForms: Service = {
  // Next cuts off a larger body on its way through the plugin chain.
  settings: () => ({ ...visitorSettings, XP_FORM_MAX_MB: wholeNumber(1, 10).default(10) }),
  create: ({ settings, log }) => ({
    routes: [
      { path: '/api/jss/formbuilder', load: async () => (await import('./route')).formRoute },
      { path: '/api/jss/formtoken', load: async () => (await import('./route')).tokenRoute },
    ],
    beforeLoaders(layout, { own }) {
      if (!own) return xpFormsIn(layout).forEach(clearSession);
      const value = latestToken(layout);
      for (const form of xpFormsIn(layout))
        form.antiForgeryToken = { ...form.antiForgeryToken, value };
    },
    addToPage({ site, path, layout }, { isPublished, hasVisitorLayouts: isOnTrackedPath }) {
      if (!xpFormsIn(layout).length) return undefined;
      if (isPublished && !isOnTrackedPath)
        log.warn({ site: site.name, path }, `A form on a cached path is refused. ${REFUSED.todo}`);
      return { xpForms: { isOnTrackedPath, maxMegabytes: settings.XP_FORM_MAX_MB } };
    },
    check: (page) => (page.xpForms?.isOnTrackedPath === false ? [REFUSED] : []),
  }),
};
