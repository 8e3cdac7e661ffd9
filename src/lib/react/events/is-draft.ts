import Router from 'next/router';
import type { Page } from '../../page-props/page';

/** A preview or an editor's page, from which nothing is reported. */
export const isDraft = (page: Page | null): boolean =>
  // A preview's 404 may have no page.
  !!(page ? page.isDraft : Router.router?.pathname.startsWith('/_preview_')) ||
  String(page?.layout.sitecore.context.pageState ?? 'normal') !== 'normal';
