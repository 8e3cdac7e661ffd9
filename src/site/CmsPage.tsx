import type { ReactElement } from 'react';
import { components } from '@/components';
import { createComponentFactory } from '@/sitecore/component-factory';
import { SitecoreProvider } from '@/sitecore/SitecoreProvider';
import { useAppSelector } from '@/store/hooks';
import { ErrorNotice } from './ErrorNotice';
import { PageLayout } from './PageLayout';

const componentFactory = createComponentFactory(components);

/** The page in the store, whether it is published or a draft. */
export function CmsPage(): ReactElement {
  const isThere = useAppSelector(({ page }) => page !== null);
  if (!isThere) return <ErrorNotice status={404} />;
  return (
    <SitecoreProvider componentFactory={componentFactory}>
      <PageLayout />
    </SitecoreProvider>
  );
}
