import { useEffect, useSyncExternalStore } from 'react';
import { useOptionalPage } from '../page-context';
import { type Consent, currentStanding, knownConsent, watchConsent } from './consent';
import { isDraft } from './is-draft';

/**
 * Returns the visitor's consent, as the host judges it. It is `unknown` on the server, and always
 * in a preview or an editor.
 *
 * @example
 * return useConsent() === 'given' ? <ChatWidget /> : null;
 */
export function useConsent(): Consent {
  const page = useOptionalPage();
  const consent = useSyncExternalStore<Consent>(watchConsent, knownConsent, () => 'unknown');
  useEffect(() => {
    if (!isDraft(page)) void currentStanding();
  }, [page]);
  return isDraft(page) ? 'unknown' : consent;
}
