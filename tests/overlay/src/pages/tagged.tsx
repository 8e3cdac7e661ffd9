import { refreshConsent, TagManager, useConsent, useEvents } from 'masthead/react';
import { useEffect } from 'react';

/** A hand-written page, which hands the API to the test. */
export default function Tagged() {
  const events = useEvents();
  useEffect(() => void Object.assign(window, { events, refreshConsent }), [events]);
  return (
    <main>
      {useConsent()}
      <TagManager src="/gtm.js?id=GTM-TEST" />
    </main>
  );
}
