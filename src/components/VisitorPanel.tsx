import {
  type ComponentProps,
  refreshConsent,
  sxaAttributes,
  useChoices,
  useComponentProps,
  useConsent,
  useEvents,
  useFlag,
} from 'masthead/react';
import { withBasePath } from 'masthead/utils';
import { useRouter } from 'next/router';
import { type ReactElement, useState } from 'react';
import type { ConsentCookie } from './VisitorPanel.loader';

const YEAR_IN_SECONDS = 31_536_000;
const NOTES: Record<string, string | undefined> = {
  gpc: 'Your browser sends Global Privacy Control, which counts as a no whatever you choose here.',
  unreachable: 'The site cannot be reached. Nothing is sent, and this page keeps trying.',
};

/** Part of the demo. It shows how a component reads audiences, experiments and flags, sets consent and sends an event. */
export function Default({ rendering, params }: ComponentProps): ReactElement {
  const router = useRouter();
  const { audiences, experiments, variants } = useChoices();
  const showsTides = useFlag('tide-table');
  const cookie = useComponentProps<ConsentCookie>(rendering.uid);
  const consent = useConsent();
  const hasConsent = consent === 'given';
  const { event } = useEvents();
  const [outcome, setOutcome] = useState('');
  const answer = hasConsent ? 'given' : consent === 'unknown' ? 'not known' : 'not given';
  const facts = {
    Consent: cookie?.name ? answer : 'not asked for',
    Identifier: 'booking-words' in experiments ? 'in a cookie' : '',
    Audiences: audiences.join(', '),
    'A/B test': experiments['booking-words'],
    Variants: variants.join(', '),
    'Flag tide-table': showsTides ? 'on' : 'off',
  };

  async function chooseAgain(after: Promise<unknown>): Promise<void> {
    const { href } = location;
    setOutcome('');
    await after;
    // With a fragment, the router would only scroll.
    if (location.href === href)
      await router.replace(router.asPath.replace(/#.*/, ''), undefined, { scroll: false });
  }

  const becomeSomeoneElse = (): Promise<void> =>
    chooseAgain(
      fetch(withBasePath('/api/events'), { method: 'DELETE', referrerPolicy: 'same-origin' }),
    );

  function toggleConsent(): void {
    const seconds = hasConsent ? 0 : YEAR_IN_SECONDS;
    document.cookie = `${cookie?.name}=${cookie?.value}; path=/; max-age=${seconds}; samesite=lax`;
    void chooseAgain(refreshConsent());
  }

  async function sendEvent(): Promise<void> {
    const isSent = await event({ type: 'skarv:TRY', extensionData: { experiments } });
    setOutcome(isSent ? 'The event was sent.' : 'The event was not sent.');
  }

  return (
    <div {...sxaAttributes('visitor-panel', params)}>
      <div className="component-content">
        <h2>What the server chose</h2>
        <table>
          <tbody>
            {Object.entries(facts).map(([name, value]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{value || 'none'}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {showsTides && (
          <p>
            <strong>Tides at the jetty:</strong> high at 06:42 and 19:05, low at 12:51.
          </p>
        )}
        {cookie?.name ? (
          <p>
            <button type="button" className="button" onClick={toggleConsent}>
              {hasConsent ? 'Withdraw consent' : 'Give consent'}
            </button>
          </p>
        ) : (
          <p>To give and withdraw consent here, set CONSENT_COOKIE on the host.</p>
        )}
        <button type="button" className="button" onClick={() => void sendEvent()}>
          Send an event
        </button>
        <p role="status">{NOTES[consent] ?? outcome}</p>
        {hasConsent && (
          <button type="button" className="button" onClick={() => void becomeSomeoneElse()}>
            Become a new visitor
          </button>
        )}
      </div>
    </div>
  );
}
