import { childRenderings } from '@/lib/layout/renderings';
import type { Layout, Rendering } from '@/lib/layout/types';
import { memoizeWeakly } from '@/lib/util/memoize-weakly';

function variantsIn(rendering: Rendering): string[] {
  const experiences = rendering.experiences ?? {};
  const nested = [...Object.values(experiences), ...childRenderings(rendering)];
  return [...Object.keys(experiences), ...nested.flatMap(variantsIn)];
}

/** The ids of every variant that the page has. */
export const pageVariantsOf = memoizeWeakly((layout: Layout): readonly string[] => [
  ...new Set(childRenderings(layout.sitecore.route).flatMap(variantsIn)),
]);
