import { visitOf } from '@/lib/api/visit-of';
import type { EditingCall } from './editing-route';

/** Where editors reach this host. It only goes into the answer to a caller who has the secret. */
export function publicOrigin({ request, runtime }: EditingCall): string {
  const { isSecure, host } = visitOf(request, runtime);
  return runtime.settings.PUBLIC_URL ?? `${isSecure ? 'https' : 'http'}://${host}`;
}
