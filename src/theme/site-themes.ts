import type { Theme } from './tokens';

/** By the site's name in the CMS. */
export const siteThemes: Readonly<Record<string, Theme>> = {
  klub: { color: { page: '#f6f8f3', tint: '#e5eedd', brand: '#22402c', accent: '#2f6b3f' } },
  shop: { color: { page: '#fbf7f1', tint: '#f1e6d6', brand: '#4a2c17', accent: '#8a4a14' } },
};
