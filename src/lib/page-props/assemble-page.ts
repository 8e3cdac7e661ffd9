import { applyVariants } from '@/lib/personalize/apply-variants';
import { toChoices, type Trait } from '@/lib/personalize/traits';
import { loadComponentData, type LoaderDependencies } from './load-component-data';
import type { Page } from './page';

export interface PageContent extends Pick<
  Page,
  'site' | 'locale' | 'path' | 'layout' | 'dictionary'
> {
  variants: readonly string[];
  traits?: readonly Trait[];
  /** A draft reports nothing. */
  reports?: Page['reports'];
}

/** The steps that published pages and drafts share: variants, then component data. */
export async function assemblePage(
  { site, locale, path, layout, dictionary, variants, traits = [], reports }: PageContent,
  dependencies: LoaderDependencies,
): Promise<Page> {
  const shown = {
    site: { name: site.name, language: site.language },
    locale,
    path,
    // A copy, because a loader may write to it.
    layout: structuredClone(applyVariants(layout, variants)),
    choices: toChoices(variants, traits),
  };
  return {
    ...shown,
    ...(await loadComponentData(shown, dependencies)),
    dictionary,
    reports: reports ?? { view: false, exposure: false },
  };
}
