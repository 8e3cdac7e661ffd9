import { apiRoute } from '@/lib/api/api-route';
import { answerMetrics } from '@/lib/operations/metrics-route';

export default apiRoute(['GET'], answerMetrics);
