import type { PageView, VisitorEvent } from './provider';
import { sitecoreName } from './questions';
import { utmFields } from './utm';
import type { Visitor } from './visitor';

/** A page view, as XM Cloud and Sitecore Personalize take it. */
export const viewEvent = (
  { page, itemId, variant = 'default' }: PageView,
  { locale, referrer, utm }: Pick<Visitor, 'locale' | 'referrer' | 'utm'>,
  scope: string | undefined,
): VisitorEvent => ({
  type: 'VIEW',
  page,
  ext: { pageVariantId: `${sitecoreName({ itemId, locale, scope })}_${variant.toLowerCase()}` },
  referrer,
  ...utmFields(utm),
});
