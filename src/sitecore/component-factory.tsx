import type { ComponentFactory } from '@sitecore-jss/sitecore-jss-nextjs';
import { type ComponentType, type ReactElement, useContext } from 'react';
import { memoizeWeakly } from '@/lib/util/memoize-weakly';
import type { ComponentProps } from './component-props';
import { EditorContext } from './editor-context';
import { Gap } from './Gap';
import { Guard } from './Guard';

/** From a rendering's component name to its module. Each export is a rendering variant. */
export type ComponentMap = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

type Component = ComponentType<ComponentProps>;

function Unknown({ rendering }: ComponentProps): ReactElement {
  return <Gap componentName={rendering.componentName} reason="is not in the component map" />;
}

const guarded = memoizeWeakly((Inner: Component): Component => {
  return function Guarded(props) {
    const markers = useContext(EditorContext)?.markers;
    const { uid } = props.rendering;
    // The SDK keys by position. The uid keeps one rendering's state from passing to another.
    const content = (
      <Guard key={uid} rendering={props.rendering}>
        <Inner {...props} />
      </Guard>
    );
    return markers ? <markers.Rendering uid={uid}>{content}</markers.Rendering> : content;
  };
});

const own = <Value,>(record: Readonly<Record<string, Value>>, key: string): Value | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/** Both our `Placeholder` and the SDK's get their components here, so both are guarded. */
export function createComponentFactory(components: ComponentMap): ComponentFactory {
  return (name, variant = 'Default') => {
    const exported = own(components, name) ?? {};
    const found = own(exported, variant) ?? exported.Default ?? exported.default;
    return guarded((found ?? Unknown) as Component) as ComponentType;
  };
}
