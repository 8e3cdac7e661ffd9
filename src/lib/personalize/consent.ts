import type { Settings } from '@/lib/config/settings';
import type { Visit } from '@/lib/middleware/route';

const REFUSAL = /^"?(0|false|no|off|none|deny|denied|declined?|reject(ed)?)"?$/i;

/** Whether an identifier may be set for this visitor, or sent to a service. */
export function hasConsent(
  { headers, cookies }: Pick<Visit, 'headers' | 'cookies'>,
  { CONSENT_COOKIE, CONSENT_VALUE }: Settings,
): boolean {
  if (headers.get('sec-gpc') === '1') return false;
  if (!CONSENT_COOKIE) return true;
  const given = cookies.get(CONSENT_COOKIE) ?? '';
  return CONSENT_VALUE ? given.includes(CONSENT_VALUE) : given !== '' && !REFUSAL.test(given);
}
