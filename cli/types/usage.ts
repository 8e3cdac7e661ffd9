import { isGuid } from '../../src/lib/cache/tags';
import {
  childRenderings,
  HIDDEN_RENDERING,
  type Layout,
  type Rendering,
} from '../../src/lib/sitecore/layout';
import { addProperties, addValue, isObject, newShape, type Shape } from './shape';

export interface DataSource {
  path: string;
  language: string;
}

/** What the pages give one component. */
export interface Usage {
  fields: Shape;
  params: Set<string>;
  /** By the names of their fields, since items with the same fields nearly always share a template. */
  dataSources: Map<string, DataSource[]>;
}

const withAllUnder = (rendering: Rendering): Rendering[] => [
  rendering,
  ...[...Object.values(rendering.experiences ?? {}), ...childRenderings(rendering)].flatMap(
    withAllUnder,
  ),
];

const namesAnItem = (path: unknown): path is string =>
  typeof path === 'string' && (isGuid(path) || /^\/sitecore\//i.test(path));

/** Notes each rendering of a layout, and of its variants, under the component's name. */
export function addLayout(usages: Map<string, Usage>, layout: Layout, language: string): void {
  for (const rendering of childRenderings(layout.sitecore.route).flatMap(withAllUnder)) {
    const { componentName, dataSource, fields, params } = rendering;
    if (!componentName || componentName === HIDDEN_RENDERING) continue;
    const usage: Usage = usages.get(componentName) ?? {
      fields: newShape(),
      params: new Set(),
      dataSources: new Map(),
    };
    usages.set(componentName, usage);

    for (const name of isObject(params) ? Object.keys(params) : []) usage.params.add(name);
    if (Array.isArray(fields)) addValue(usage.fields, fields);
    if (!isObject(fields)) continue;
    addProperties(usage.fields, fields);
    if (!namesAnItem(dataSource) || !Object.keys(fields).length) continue;
    const names = JSON.stringify(Object.keys(fields).sort());
    const alike = usage.dataSources.get(names) ?? [];
    alike.push({ path: dataSource, language });
    usage.dataSources.set(names, alike);
  }
}
