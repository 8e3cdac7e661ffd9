import type { ReactElement } from 'react';
import { type ErrorProps, getErrorProps } from '@/lib/page-props/get-error-props';
import { CmsPage } from '@/site/CmsPage';

export default function ErrorPage({ status }: ErrorProps): ReactElement {
  return <CmsPage status={status} />;
}

ErrorPage.getInitialProps = getErrorProps;
