import type { Exposure } from 'masthead/react';

/**
 * Called in the browser, with consent, once for each view of a page that can vary. Point it at your
 * analytics, or listen for the event from a tag manager.
 */
export function onExposure(exposure: Exposure): void {
  window.dispatchEvent(new CustomEvent('masthead:exposure', { detail: exposure }));
}
