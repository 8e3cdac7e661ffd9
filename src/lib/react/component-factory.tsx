import { type ComponentFactory, SitecoreContext } from '@sitecore-jss/sitecore-jss-nextjs';
import { type ComponentType, type Context, type ReactElement, useContext } from 'react';
import type { Rendering } from '../sitecore/layout';
import { memoizeWeakly } from '../core/memoize-weakly';
import type { ComponentMap } from '../page-props/find-loader';
import { finders, type HasCode } from './code/page-code';
import type { ComponentProps } from './component-props';
import { EditorContext } from './editor-context';
import { Gap } from './Gap';
import { Guard } from './Guard';
import { classNames } from './sxa-attributes';

type Component = ComponentType<ComponentProps>;

/** The SDK does not export this context, but its provider is the first thing that `SitecoreContext` renders. */
export const ComponentFactoryContext = new SitecoreContext({
  componentFactory: () => null,
  children: null,
}).render().type as Context<ComponentFactory | object>;

export function Unknown({ rendering }: ComponentProps): ReactElement {
  return <Gap componentName={rendering.componentName} reason="is not in the component map" />;
}

/** What Content SDK hands a component and JSS does not: `params.styles` always, and no unresolved data source. */
export function completeProps<Props extends ComponentProps>(props: Props): Props {
  const { params, rendering } = props as ComponentProps & { rendering: Rendering };
  const styles = classNames(params?.GridParameters, params?.Styles) || classNames(params?.styles);
  return {
    ...props,
    params: { ...params, styles },
    rendering: rendering.isContentResolved === false ? { ...rendering, dataSource: '' } : rendering,
  };
}

/** Wraps a component for the SDK's `Placeholder` with the props and guard that ours adds. Ours uses `inner`. */
const forSdk = memoizeWeakly((Inner: Component) => {
  function Guarded(props: ComponentProps): ReactElement {
    const markers = useContext(EditorContext)?.markers;
    const { uid } = props.rendering;
    // The SDK keys by position. The uid keeps one rendering's state from passing to another.
    const content = (
      <Guard key={uid} rendering={props.rendering}>
        <Inner {...completeProps(props)} />
      </Guard>
    );
    return markers ? <markers.Rendering uid={uid}>{content}</markers.Rendering> : content;
  }
  return Object.assign(Guarded, { inner: Inner === Unknown ? null : Inner });
});

const own = <Value,>(record: Readonly<Record<string, Value>>, key: string): Value | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/**
 * Makes the component factory that `SitecoreProvider` takes. Both our `Placeholder` and the SDK's
 * get their components from it.
 *
 * @example
 * const componentFactory = createComponentFactory(components);
 */
export function createComponentFactory(components: ComponentMap): ComponentFactory {
  const factory: ComponentFactory = (name, variant = 'Default') => {
    const exported = own(components, name) ?? {};
    const found = own(exported, variant) ?? exported.Default ?? exported.default;
    return forSdk((found ?? Unknown) as Component) as unknown as ComponentType;
  };
  if (typeof window !== 'undefined')
    finders.add((rendering) => findComponent(factory, rendering) as HasCode | null);
  // For the Content SDK's `componentMap`.
  return Object.assign(factory, { components });
}

/** Null if the factory, which may be one that a story or a test has made, lacks the component. */
export function findComponent(
  factory: ComponentFactory | object,
  { componentName, params }: Rendering,
): Component | null {
  if (typeof factory !== 'function') return null;
  const found = (factory as ComponentFactory)(componentName, params?.FieldNames || undefined);
  return (found && 'inner' in found ? found.inner : found) as Component | null;
}
