import type { ComponentMap } from '@/sitecore/component-factory';
import type { Loader } from './loader';

type JssLoader = (rendering: unknown, layout: unknown, context: object) => unknown;

/** Finds a component's loader: a listed one, else the `getStaticProps` of one written for JSS. */
export function createLoaderFinder(
  loaders: Readonly<Record<string, Loader>>,
  components: ComponentMap,
): (componentName: string) => Loader | undefined {
  return (name) => {
    if (Object.hasOwn(loaders, name)) return loaders[name];
    const exported = components[name]?.getStaticProps;
    if (typeof exported !== 'function') return undefined;
    return ({ rendering, layout, locale, path }) =>
      (exported as JssLoader)(rendering, layout, {
        locale,
        params: { path: path.split('/').filter(Boolean) },
      });
  };
}
