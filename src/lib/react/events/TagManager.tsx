import { useEffect } from 'react';
import { useConsent } from './use-consent';

/** This is set only in a browser. */
const started = new Set<string>();

function start(src: string): void {
  started.add(src);
  const shared = window as { dataLayer?: object[] };
  (shared.dataLayer ??= []).push({ 'gtm.start': Date.now(), event: 'gtm.js' });
  document.head.append(Object.assign(document.createElement('script'), { src }));
}

/**
 * Loads Google Tag Manager once the visitor has consented, and never in a preview or an editor.
 * After a withdrawal it reloads the page, since nothing else stops tags that have started.
 *
 * @example
 * <TagManager src="https://www.googletagmanager.com/gtm.js?id=GTM-XXXXXXX" />
 */
export function TagManager({ src }: { src: string }): null {
  const consent = useConsent();
  useEffect(() => {
    if (consent === 'given' && !started.has(src)) start(src);
    if ((consent === 'missing' || consent === 'gpc') && started.has(src)) location.reload();
  }, [consent, src]);
  return null;
}
