import { getLiveProps } from '@/lib/page-props/get-live-props';
import { CmsPage } from '@/site/CmsPage';

export default CmsPage;

export const getServerSideProps = getLiveProps;
