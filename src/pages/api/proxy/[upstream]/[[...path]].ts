import { ANY_METHOD, apiRoute } from '@/lib/api/api-route';
import { answerProxied } from '@/lib/upstreams/proxy-route';

export const config = { api: { bodyParser: false, responseLimit: false } };

export default apiRoute(ANY_METHOD, answerProxied);
