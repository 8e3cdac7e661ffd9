import { apiRoute } from '@/lib/api/api-route';
import { takeWebhook } from '@/lib/publish/webhook';

export const config = { api: { bodyParser: false } };

export default apiRoute(['POST'], takeWebhook);
