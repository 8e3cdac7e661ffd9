import { apiRoute } from '@/lib/api/api-route';
import { answerRobots } from '@/lib/seo/robots';

export default apiRoute(['GET', 'HEAD'], answerRobots);
