import type { ComponentRendering } from '@sitecore-jss/sitecore-jss-nextjs';
import { Component, type ReactElement, type ReactNode, useContext } from 'react';
import { usePage } from '@/store/hooks';
import { Gap } from './Gap';
import { RenderTrailContext } from './render-trail';

interface Props {
  rendering: ComponentRendering;
  children: ReactNode;
}

interface BoundaryState {
  rendering?: ComponentRendering;
  hasFailed: boolean;
}

class Boundary extends Component<Props, BoundaryState> {
  override state: BoundaryState = { hasFailed: false };

  static getDerivedStateFromError(): Partial<BoundaryState> {
    return { hasFailed: true };
  }

  /** New data deserves a new try. */
  static getDerivedStateFromProps({ rendering }: Props, state: BoundaryState): BoundaryState {
    return rendering === state.rendering ? state : { rendering, hasFailed: false };
  }

  override render(): ReactNode {
    const { rendering, children } = this.props;
    if (!this.state.hasFailed) return children;
    return <Gap componentName={rendering.componentName} reason="failed to render" />;
  }
}

/** The server renders depth first, so this runs once all that precedes it has rendered. */
function Leave({ id }: { id: string }): null {
  useContext(RenderTrailContext)?.leave?.(id);
  return null;
}

/** Keeps a component's failure to its own place, on the server and in the browser. */
export function Guard({ rendering, children }: Props): ReactElement {
  const { componentName, uid } = rendering;
  const id = `${componentName} ${uid}`;
  const trail = useContext(RenderTrailContext);
  const { failedLoaders } = usePage();

  if (uid && failedLoaders.includes(uid)) {
    return <Gap componentName={componentName} reason="could not load its data" />;
  }
  if (trail?.failed.includes(id)) {
    return <Gap componentName={componentName} reason="failed to render" />;
  }
  trail?.enter?.(id);
  return (
    <Boundary rendering={rendering}>
      {children}
      <Leave id={id} />
    </Boundary>
  );
}
