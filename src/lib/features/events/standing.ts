import type { Visit } from '../../sitecore/route';
import { lacksConsentCookie, sendsGpc } from '../personalize/consent';
import { isBot } from '../personalize/visitor';
import type { Standing } from './messages';
import { type EventSetup, takersOf } from './takers';

/** Tells a browser whether its visitor has consented, and where events may then go. */
export function standingOf(visit: Visit, site: string, setup: EventSetup): Standing {
  const { settings } = setup;
  const byCookie = lacksConsentCookie(visit, settings) ? 'missing' : 'given';
  const consent = sendsGpc(visit) ? 'gpc' : byCookie;
  const told = { consent, cookie: settings.CONSENT_COOKIE, site } as const;
  if (consent !== 'given' || isBot(visit)) return { ...told, ways: {} };

  const { SITECORE_EDGE_URL: url, NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: clientContextId } =
    settings;
  const edge = clientContextId
    ? { url, clientContextId, scope: settings.NEXT_PUBLIC_PERSONALIZE_SCOPE }
    : undefined;
  // Sitecore places a visitor by the sender's address, so the browser sends what it can.
  const ways = Object.entries(takersOf(setup)).map(
    ([kind, taker]) => [kind, taker && (taker === 'cloud' && edge ? 'edge' : 'host')] as const,
  );
  return { ...told, ways: Object.fromEntries(ways), edge };
}
