import type { Loader } from 'masthead';
import { getRuntime } from 'masthead/host';

export interface ConsentCookie {
  /** Null on a host that asks for no consent. */
  name: string | null;
  value: string;
}

/** The cookie that the host takes for consent. */
export const loadConsentCookie: Loader<ConsentCookie> = () => {
  const { CONSENT_COOKIE, CONSENT_VALUE } = getRuntime().settings;
  return { name: CONSENT_COOKIE ?? null, value: CONSENT_VALUE || 'yes' };
};
