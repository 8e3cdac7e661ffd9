import { type ReactElement, useEffect, useState } from 'react';
import { useDictionary } from '../../react/page-context';

/** Most waits are over by then, and a sign would only flicker. */
const SHOWN_AFTER_MS = 300;
const SLOW_AFTER_MS = 10_000;

function Sign(): ReactElement | null {
  const t = useDictionary();
  const [waited, setWaited] = useState(0);
  useEffect(() => {
    const timers = [SHOWN_AFTER_MS, SLOW_AFTER_MS].map((ms) => setTimeout(() => setWaited(ms), ms));
    return () => timers.forEach(clearTimeout);
  }, []);
  if (!waited) return null;
  return (
    <p className="form-notice">
      {waited < SLOW_AFTER_MS
        ? t('form.busy', 'Please wait…')
        : t('form.slow', 'This is taking longer than usual. Please keep the page open.')}
    </p>
  );
}

/** Says that a form is waiting. It goes below the form, so that it moves no button under the pointer. */
export const Busy = ({ isBusy }: { isBusy: boolean }): ReactElement => (
  <div aria-live="polite">{isBusy && <Sign />}</div>
);
