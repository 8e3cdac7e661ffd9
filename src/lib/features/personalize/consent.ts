import type { Visit } from '../../sitecore/route';
import type { Settings } from '../../config/settings';
import { escapeRegex } from '../redirects/regex-source';

const REFUSAL = /^"?(0|false|no|off|none|deny|denied|declined?|reject(ed)?)"?$/i;

/** Matches whole words, so `allow` is not found in `disallow`, nor `C3:1` in `C3:10`. */
const holdsWord = (text: string, word: string): boolean =>
  new RegExp(`(?<![\\w-])${escapeRegex(word)}(?![\\w-])`).test(text);

/** Whether the site asks for consent, and the visitor's cookie does not show it. */
export function lacksConsentCookie(
  { cookies }: Pick<Visit, 'cookies'>,
  { CONSENT_COOKIE, CONSENT_VALUE }: Settings,
): boolean {
  if (!CONSENT_COOKIE) return false;
  const given = cookies.get(CONSENT_COOKIE) ?? '';
  return CONSENT_VALUE ? !holdsWord(given, CONSENT_VALUE) : given === '' || REFUSAL.test(given);
}

export const sendsGpc = ({ headers }: Pick<Visit, 'headers'>): boolean =>
  headers.get('sec-gpc') === '1';

/** Whether an identifier may be set for this visitor, or sent to a service. */
export const hasConsent = (
  visit: Pick<Visit, 'headers' | 'cookies'>,
  settings: Settings,
): boolean => !sendsGpc(visit) && !lacksConsentCookie(visit, settings);
