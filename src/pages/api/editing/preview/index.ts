import { editingRoute } from '@/lib/editing/editing-route';
import { enterPreview, makeLink } from '@/lib/preview/handlers';

export const config = { api: { bodyParser: false } };

export default editingRoute({ GET: enterPreview, POST: makeLink });
