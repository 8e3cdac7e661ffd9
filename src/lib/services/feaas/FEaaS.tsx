import {
  Component,
  External,
  ExternalComponent,
  getComponent,
  setContextProperties,
} from '@sitecore-feaas/clientside/react';
import { type ReactElement, type ReactNode, useId, useSyncExternalStore } from 'react';
import type { ComponentProps } from '../../react/component-props';
import { Gap } from '../../react/Gap';
import { useOptionalPage } from '../../react/page-context';
import { classNames } from '../../react/sxa-attributes';
import { useRegistrations } from './registrations';
import { withoutScripts } from './without-scripts';

/** What the loaders give. */
export interface FEaaSData {
  template?: string;
  fetchedData?: object;
}

export type Props = ComponentProps<Record<string, unknown>> &
  FEaaSData & {
    /** Shown in place of a registered BYOC component. */
    builtIn?: ReactNode;
  };

// Each BYOC element would load a second React from a public CDN, and then not use it.
Object.assign(External.prototype, { load: () => Promise.resolve(null) });

/** The fetched data, and under `_` the values of the data source's fields. */
function dataOf({ fields = {}, fetchedData = {} }: Props): object {
  const values = Object.entries(fields).map(([name, field]): [string, unknown] => [
    name,
    typeof field === 'object' && field && 'value' in field ? field.value : undefined,
  ]);
  return { ...structuredClone(fetchedData), _: Object.fromEntries(values) };
}

function Template(props: Props): ReactNode {
  const { template, params = {} } = props;
  if (!template) return null;
  // It has no hooks, and binds the data in this call.
  return withoutScripts(() =>
    Component({
      template,
      data: dataOf(props),
      cdn: params.ComponentHostName,
      library: params.LibraryId ?? '',
      component: params.ComponentId ?? '',
      version: params.ComponentVersion,
      instance: params.ComponentInstanceId,
      // The loader has fetched all of it, and the page links the theme.
      fetch: [],
    }),
  ) as ReactNode;
}

function parseProps(json: string): object | undefined {
  try {
    return (JSON.parse(json) as object | null) ?? {};
  } catch {
    return undefined;
  }
}

const never = () => (): void => undefined;

function Registered(props: Props): ReactNode {
  const { rendering, params = {} } = props;
  const name = params.ComponentName;
  const isKnown = Boolean(getComponent(name?.split('?')[0] ?? ''));
  const gapId = useId();
  // The browser may know a component that the server lacks, and must first render what the server did.
  const awaitsBrowser = useSyncExternalStore(
    never,
    () => false,
    () => !isKnown || !!globalThis.document?.getElementById(gapId),
  );
  const own = parseProps(params.ComponentProps || '{}');
  if (!name) return <Gap componentName="A BYOC rendering" reason="names no component" />;
  if (!own) return <Gap componentName={name} reason="has ComponentProps that are not JSON" />;
  if (props.builtIn) return props.builtIn;
  const gap = <Gap componentName={name} reason="is not registered" />;
  if (awaitsBrowser) return <div id={gapId}>{gap}</div>;
  // The package may still load it, from the bundle that `enableNextClientsideComponents` names.
  const fallback = !isKnown && { fallback: gap };
  return (
    <ExternalComponent
      {...rendering}
      componentName={name}
      datasources={dataOf(props)}
      {...own}
      {...fallback}
    />
  );
}

export function FEaaSRendering(props: Props): ReactElement {
  const { rendering, params = {}, template } = props;
  const page = useOptionalPage();
  useRegistrations();
  // The package keeps these in a global, which it reads later in this same render.
  setContextProperties({
    sitecoreEdgeUrl: page?.edge?.url,
    sitecoreEdgeContextId: page?.edge?.clientContextId,
    pageState: page?.layout.sitecore.context.pageState ?? 'normal',
    siteName: page?.site.name,
  });

  const isFEaaS = rendering.componentName.startsWith('FEaaS');
  // With a new key, since the element would fetch a changed template from the browser.
  const content = isFEaaS ? <Template key={template} {...props} /> : <Registered {...props} />;
  if (!rendering.componentName.endsWith('Wrapper')) return content;
  return (
    <div
      className={classNames(isFEaaS && 'component feaas', params.styles) || undefined}
      id={params.RenderingIdentifier || undefined}
    >
      <div className="component-content">{content}</div>
    </div>
  );
}
