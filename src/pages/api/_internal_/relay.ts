import { ANY_METHOD, apiRoute } from '@/lib/api/api-route';
import { relayToCms } from '@/lib/media/routes';

export const config = { api: { bodyParser: false, responseLimit: false } };

export default apiRoute(ANY_METHOD, relayToCms);
