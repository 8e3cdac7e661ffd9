import type { NextPageContext } from 'next';
import type { ReactElement } from 'react';
import { ErrorNotice } from '@/site/ErrorNotice';

interface Props {
  status: number;
}

export default function ErrorPage({ status }: Props): ReactElement {
  return <ErrorNotice status={status} />;
}

ErrorPage.getInitialProps = ({ res, err }: NextPageContext): Props => {
  const status = res?.statusCode ?? (err ? 500 : 404);
  // A Cache-Control that the chain set for the page would otherwise stay on the error.
  if (status >= 500) res?.setHeader('cache-control', 'no-store');
  return { status };
};
