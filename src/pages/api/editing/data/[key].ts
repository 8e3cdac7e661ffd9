import { editingRoute } from '@/lib/editing/editing-route';
import { getData, putData } from '@/lib/editing/experience-editor';

export const config = { api: { bodyParser: false, responseLimit: false } };

export default editingRoute({ GET: getData, PUT: putData });
