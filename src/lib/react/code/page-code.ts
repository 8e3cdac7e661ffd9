import { use, useState } from 'react';
import { memoizeWeakly } from '../../core/memoize-weakly';
import type { Page } from '../../page-props/page';
import { allRenderings, childRenderings, type Rendering } from '../../sitecore/layout';

/** A component whose code may not be here yet. Once it is, `load` gives nothing. */
export interface HasCode {
  load?: () => Promise<unknown> | undefined;
}

/** Each component factory adds a way to find its components. */
export const finders = new Set<(rendering: Rendering) => HasCode | null>();

/** The keys of the renderings on screen that still have only the server's HTML. */
export const sleeping = new Set<unknown>();

/** The server's HTML serves for as long as this stays the same. */
export const contentKey = (rendering: Rendering, page: Page): string =>
  JSON.stringify([
    page.locale,
    rendering,
    [rendering, ...allRenderings(rendering)].map(({ uid = '' }) => page.componentProps[uid]),
  ]);

/** Starts to load what is missing for some renderings and those inside them, but for any that `stays` asleep. */
export const loadCode = (
  renderings: Rendering[],
  stays?: (rendering: Rendering) => boolean,
): Promise<unknown>[] =>
  renderings
    .filter((rendering) => !stays?.(rendering))
    .flatMap((rendering) => [
      ...[...finders].flatMap((find) => find(rendering)?.load?.() ?? []),
      ...loadCode(childRenderings(rendering), stays),
    ]);

/** Gives false at once if nothing is missing, and else whether it has all come. */
export const loadPageCode = memoizeWeakly((page: Page): Promise<boolean> | false => {
  const stays = (each: Rendering): boolean => sleeping.has(contentKey(each, page));
  const loads = loadCode(childRenderings(page.layout.sitecore.route), stays);
  return loads.length > 0 && Promise.all(loads).then(Boolean, () => false);
});

/** After a click, React keeps the page before on screen until the new one has its code. The first page's HTML names its own. */
export function usePageCode(
  page: Page | null | undefined,
  Route: unknown,
  giveUp: () => Promise<unknown>,
): void {
  const [[first, firstRoute]] = useState([page, Route] as const);
  // Another of Next's routes mounts everything anew.
  if (Route !== firstRoute) sleeping.clear();
  const loading = page && page !== first && loadPageCode(page);
  // A full load would not help the page that has just had one, and could repeat without end.
  if (loading && !use(loading) && page.path !== first?.path) use(giveUp());
}
