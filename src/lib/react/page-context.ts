import { createContext, useCallback, useContext, useSyncExternalStore } from 'react';
import { ReactReduxContext } from 'react-redux';
import type { Registered } from '../config/register';
import type { Choices } from '../sitecore/traits';
import type { Page } from '../page-props/page';

/** Fields and hooks read the page here and not from the store, since the nearest Redux store may be a site's own. */
export const PageContext = createContext<Page | null | undefined>(undefined);

/** Lets the server see that a component's HTML depends on the page. */
export const PageReadsContext = createContext<Set<true> | undefined>(undefined);

/**
 * Returns the CMS page being shown, or null if there is none, as on a hand-written page or in
 * Storybook.
 *
 * @example
 * const siteName = useOptionalPage()?.site.name;
 */
export function useOptionalPage(): Page | null {
  const provided = useContext(PageContext);
  const nearest = useContext(ReactReduxContext)?.store;
  // An `_app` or a test may provide only the store.
  const store = provided === undefined ? nearest : undefined;
  const read = (): Page | null => {
    const { page } = (store?.getState() ?? {}) as { page?: Page | null };
    return page?.layout ? page : null;
  };
  const subscribe = useCallback(
    (onChange: () => void) => store?.subscribe(onChange) ?? ((): void => undefined),
    [store],
  );
  const inStore = useSyncExternalStore(subscribe, read, read);
  return provided ?? inStore;
}

/**
 * Returns the CMS page being shown. Throws if there is none.
 *
 * @example
 * const { site, locale, layout } = usePage();
 */
export function usePage(): Page {
  const page = useOptionalPage();
  useContext(PageReadsContext)?.add(true);
  if (!page) throw new Error('usePage needs a page from the CMS');
  return page;
}

/**
 * Returns the variants, audiences, flags, experiment arms and decisions that the page was rendered
 * with.
 *
 * @example
 * const isMember = useChoices().audiences.includes('club-member');
 */
export const useChoices = (): Choices => usePage().choices;

type Config = Registered<'config', { flags: { name: string }[] }>;

/**
 * The name of a flag in `masthead.config.ts`. It is any string until `Register` has the `config`.
 *
 * @example
 * const Flagged = ({ flag, children }: { flag: FlagName; children: ReactNode }) =>
 *   useFlag(flag) ? children : null;
 */
export type FlagName = Config extends { flags: readonly { name: infer Name extends string }[] }
  ? Name
  : never;

/**
 * Whether a feature flag is on. A flag is off outside the paths that it is declared for.
 *
 * @example
 * const showsTides = useFlag('tide-table');
 */
export const useFlag = (name: FlagName): boolean => useChoices().flags.includes(name);

/**
 * Returns `t(key, fallback?)`, which looks up a phrase in the site's dictionary. A missing or empty
 * phrase gives the fallback, or else the key.
 *
 * @example
 * const t = useDictionary();
 * const label = t('search.submit', 'Search');
 */
export function useDictionary(): (key: string, fallback?: string) => string {
  const dictionary = useOptionalPage()?.dictionary;
  return useCallback(
    (key, fallback = key) =>
      (dictionary && Object.hasOwn(dictionary, key) && dictionary[key]) || fallback,
    [dictionary],
  );
}
