import { useSitecoreContext } from '@sitecore-jss/sitecore-jss-nextjs';
import type { ReactElement } from 'react';

interface Props {
  componentName: string;
  reason: 'is not in the component map' | 'failed to render' | 'could not load its data';
}

/** Stands where a component cannot be shown. Only developers and authors see it. */
export function Gap({ componentName, reason }: Props): ReactElement {
  const { pageEditing } = useSitecoreContext().sitecoreContext;
  const isShown = pageEditing === true || process.env.NODE_ENV === 'development';
  return (
    <div className="component-gap" data-component={componentName} hidden={!isShown}>
      {isShown && `${componentName} ${reason}.`}
    </div>
  );
}
