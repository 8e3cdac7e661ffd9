import { type HasPlaceholders, isRendering, type Rendering } from './types';

export const childRenderings = (parent: HasPlaceholders): Rendering[] =>
  Object.values(parent.placeholders ?? {})
    .flat()
    .filter(isRendering);

/** Every rendering under `parent`, at any depth. */
export const allRenderings = (parent: HasPlaceholders): Rendering[] =>
  childRenderings(parent).flatMap((child) => [child, ...allRenderings(child)]);
