import type { GetStaticPaths } from 'next';
import { getPageProps } from '@/lib/page-props/get-page-props';
import { CmsPage } from '@/site/CmsPage';

export default CmsPage;

// Pages are made on their first request, so the build needs no CMS.
export const getStaticPaths: GetStaticPaths = () => ({ paths: [], fallback: 'blocking' });

export const getStaticProps = getPageProps;
