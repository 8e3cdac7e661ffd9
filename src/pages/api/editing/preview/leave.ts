import { editingRoute } from '@/lib/editing/editing-route';
import { leavePreview } from '@/lib/preview/handlers';

export default editingRoute({ GET: leavePreview });
