import { editingRoute } from '@/lib/editing/editing-route';
import { renderPosted } from '@/lib/editing/experience-editor';
import { renderForPages } from '@/lib/editing/pages-editor';

export const config = { api: { bodyParser: false, responseLimit: false } };

export default editingRoute({ GET: renderForPages, POST: renderPosted });
