import { apiRoute } from '@/lib/api/api-route';
import { relayImage } from '@/lib/media/routes';

export const config = { api: { responseLimit: false } };

export default apiRoute(['GET', 'HEAD'], relayImage);
