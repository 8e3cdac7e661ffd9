import { type Directives, originList } from '../../config/value-types';
import type { Service } from '../../host/service';

declare module '../../config/settings' {
  interface ServiceVariables {
    FORMS_ORIGINS?: string[];
  }
}

/** A client-side navigation keeps the policy of the page that was loaded first, so every page needs these. */
function policyFor(origins: string[]): Directives {
  const kinds = ['style', 'font', 'img', 'frame', 'connect'];
  return {
    ...Object.fromEntries(kinds.map((kind) => [`${kind}-src`, origins])),
    // A form's inline scripts run from blob URLs, which only a script that already runs can make.
    'script-src': [...origins, 'blob:'],
  };
}

/** XM Cloud Forms, which the browser fetches from Edge with a Context ID of its own. */
export const cloudForms: Service = {
  settings: () => ({ FORMS_ORIGINS: originList.optional() }),
  create({ settings }) {
    const { SITECORE_EDGE_URL: url, NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: id } = settings;
    const origins = [new URL(url).origin, ...(settings.FORMS_ORIGINS ?? [])];
    return {
      check: async (page) => (await import('./check')).checkForms(page, origins, settings),
      ...(id && {
        notice: { message: "XM Cloud Forms are on, and each page's policy allows Edge's origin" },
        policy: policyFor(origins),
      }),
    };
  },
};
