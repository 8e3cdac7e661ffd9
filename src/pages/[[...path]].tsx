import { getPagePaths } from '@/lib/page-props/get-page-paths';
import { getPageProps } from '@/lib/page-props/get-page-props';
import { CmsPage } from '@/site/CmsPage';

export default CmsPage;

export const getStaticPaths = getPagePaths;
export const getStaticProps = getPageProps;
