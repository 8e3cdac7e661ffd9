import { apiRoute } from '@/lib/api/api-route';
import { answerSitemap } from '@/lib/seo/sitemap';

export const config = { api: { responseLimit: false } };

export default apiRoute(['GET', 'HEAD'], answerSitemap);
