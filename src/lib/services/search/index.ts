import type { Service } from '../../host/service';

/** Sitecore's search, which the browser calls on Edge with a Context ID of its own. */
export const search: Service = {
  create: () => ({ check: async (page) => (await import('./check')).checkSearch(page) }),
};
