import { stringifySetCookie } from 'cookie';
import type { Cookie } from '@/lib/middleware/route';

/** The value of a `Set-Cookie` header. */
export const formatCookie = (cookie: Cookie): string =>
  stringifySetCookie({ path: '/', sameSite: 'lax', ...cookie });
