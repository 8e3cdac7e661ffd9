import type { GetStaticPaths } from 'next';
import type { ReactElement } from 'react';
import { components } from '@/components';
import { getPageProps } from '@/lib/page-props/get-page-props';
import { PageLayout } from '@/site/PageLayout';
import { createComponentFactory } from '@/sitecore/component-factory';
import { SitecoreProvider } from '@/sitecore/SitecoreProvider';

const componentFactory = createComponentFactory(components);

export default function SitecorePage(): ReactElement {
  return (
    <SitecoreProvider componentFactory={componentFactory}>
      <PageLayout />
    </SitecoreProvider>
  );
}

// Pages are made on their first request, so the build needs no CMS.
export const getStaticPaths: GetStaticPaths = () => ({ paths: [], fallback: 'blocking' });

export const getStaticProps = getPageProps;
