import type { ComponentRendering } from '@sitecore-jss/sitecore-jss-nextjs';
import { Component, type ElementType, type ReactElement, type ReactNode, useContext } from 'react';
import { Gap } from './Gap';
import { useOptionalPage } from './page-context';
import { renderingId, RenderTrailContext } from './render-failures';

interface Props {
  rendering: ComponentRendering;
  errorComponent?: ElementType;
  children: ReactNode;
}

interface BoundaryState {
  rendering?: ComponentRendering;
  error?: Error;
}

function Failure({
  rendering,
  errorComponent: Own,
  error,
}: Omit<Props, 'children'> & { error: Error }): ReactElement {
  if (Own) return <Own error={error} />;
  return <Gap componentName={rendering.componentName} reason="failed to render" />;
}

class Boundary extends Component<Props, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(thrown: unknown): BoundaryState {
    return { error: thrown instanceof Error ? thrown : new Error(String(thrown)) };
  }

  /** Clears the error when the rendering changes, so that it is tried again. */
  static getDerivedStateFromProps({ rendering }: Props, state: BoundaryState): BoundaryState {
    return rendering === state.rendering ? state : { rendering, error: undefined };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <Failure {...this.props} error={error} /> : this.props.children;
  }
}

/** The server renders depth first, so this runs once all that precedes it has rendered. */
function Leave({ id }: { id: string }): null {
  useContext(RenderTrailContext)?.leave?.(id);
  return null;
}

/** An error boundary for one component, which works on the server and in the browser. */
export function Guard({ rendering, errorComponent, children }: Props): ReactElement {
  const { componentName, uid } = rendering;
  const id = renderingId(rendering);
  const trail = useContext(RenderTrailContext);
  const page = useOptionalPage();

  if (uid && page?.failedLoaders.includes(uid)) {
    return <Gap componentName={componentName} reason="could not load its data" />;
  }
  if (trail?.failed.includes(id)) {
    // What it threw stays in the server's log.
    const error = new Error(`${componentName} failed to render`);
    return <Failure {...{ rendering, errorComponent, error }} />;
  }
  trail?.enter?.(id);
  return (
    <Boundary rendering={rendering} errorComponent={errorComponent}>
      {children}
      <Leave id={id} />
    </Boundary>
  );
}
