import {
  type HasPlaceholders,
  isRendering,
  type Layout,
  type PlaceholderChild,
} from '@/lib/layout/types';

function chosenForm(child: PlaceholderChild, variants: readonly string[]): PlaceholderChild[] {
  if (!isRendering(child)) return [child];
  const { experiences, ...defaultForm } = child;
  const variant = Object.entries(experiences ?? {}).find(([id]) => variants.includes(id))?.[1];
  if (variant) return chosenForm(variant, variants);
  // A form with no component is how an author hides it.
  return defaultForm.componentName ? [withChosenForms(defaultForm, variants)] : [];
}

function withChosenForms<Parent extends HasPlaceholders>(
  parent: Parent,
  variants: readonly string[],
): Parent {
  if (!parent.placeholders) return parent;
  const entries = Object.entries(parent.placeholders).map(
    ([key, children]) => [key, children.flatMap((child) => chosenForm(child, variants))] as const,
  );
  return { ...parent, placeholders: Object.fromEntries(entries) };
}

/** A component's variant has an underscore in its id. */
export const pageLevelVariant = (variants: readonly string[]): string | undefined =>
  variants.find((id) => !id.includes('_'));

/** A copy of the layout that holds the chosen variants and nothing of the others. */
export function applyVariants(layout: Layout, variants: readonly string[]): Layout {
  const { context, route } = layout.sitecore;
  // Components written for JSS read this.
  const variantId = pageLevelVariant(variants) ?? '_default';
  return {
    sitecore: { context: { ...context, variantId }, route: withChosenForms(route, variants) },
  };
}
