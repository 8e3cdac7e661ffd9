import type { ReactElement } from 'react';
import { PreviewBar } from '@/editor/PreviewBar';
import { getPreviewProps, type PreviewProps } from '@/lib/preview/get-preview-props';
import { CmsPage } from '@/site/CmsPage';

export default function PreviewPage(props: PreviewProps): ReactElement {
  return (
    <>
      <CmsPage />
      <PreviewBar {...props} />
    </>
  );
}

export const getServerSideProps = getPreviewProps;
