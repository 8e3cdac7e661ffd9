import { apiRoute } from '@/lib/api/api-route';
import { answerReadiness } from '@/lib/operations/readiness';

export default apiRoute(['GET', 'HEAD'], answerReadiness);
