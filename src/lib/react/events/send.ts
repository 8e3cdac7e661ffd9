/* The one way by which every event leaves the browser. */
import { kindOf, type Standing, type ViewMessage } from '../../features/events/messages';
import type { VisitorEvent } from '../../features/personalize/provider';
import { BROWSER_COOKIE, cloudEvent } from '../../features/personalize/providers/cloud-event';
import { utmOf } from '../../features/personalize/utm';
import { viewEvent } from '../../features/personalize/view-event';
import type { Page } from '../../page-props/page';
import { askHost, CALL_LIMIT_MS, postToHost } from './call-host';
import { currentStanding } from './consent';
import { isDraft } from './is-draft';
import { readCookie } from './read-cookie';

/** The release of the Content SDK's events whose requests these follow. */
const SDK_VERSION = '2.1.2';

type EdgeWay = NonNullable<Standing['edge']> & { site: string; browserId: string };
type Way = EdgeWay | 'host' | undefined;

async function findWay(event: VisitorEvent): Promise<Way> {
  const standing = await currentStanding();
  const way = standing?.ways[kindOf(event)];
  if (way === 'host') return way;
  if (!way || !standing.edge) return undefined;
  // The host sets the cookie, since Safari keeps one from a script for only a week.
  const browserId = readCookie(BROWSER_COOKIE) || (await askHost('identifier')).browserId;
  // Consent may have been withdrawn in that time.
  if ((await currentStanding())?.consent !== 'given') return undefined;
  return typeof browserId === 'string'
    ? { ...standing.edge, site: standing.site, browserId }
    : 'host';
}

function postToEdge(
  event: VisitorEvent,
  locale: string,
  { url, clientContextId, scope, site, browserId }: EdgeWay,
): Promise<Response | undefined> {
  const view = event.type === 'VIEW' ? (event as ViewMessage) : undefined;
  const whole = view
    ? viewEvent(view, { ...view, locale, utm: utmOf(new URLSearchParams(view.query)) }, scope)
    : event;
  return fetch(`${url}/v1/events/v1.2/events?siteId=${encodeURIComponent(site)}`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      'x-client-software-id': `@sitecore-content-sdk/events ${SDK_VERSION}`,
      'x-library-version': SDK_VERSION,
      'x-sitecore-contextid': clientContextId,
    },
    body: JSON.stringify(cloudEvent(whole, { site, locale, browserId })),
    keepalive: true,
    signal: AbortSignal.timeout(CALL_LIMIT_MS),
  }).catch(() => undefined);
}

let queue: Promise<unknown> = Promise.resolve();

/** Resolves to whether Sitecore took it. One at a time, so that all get the same identifier. */
export function send(event: VisitorEvent, page: Page | null): Promise<boolean> {
  if (isDraft(page)) return Promise.resolve(false);
  const language = page?.locale ?? document.documentElement.lang;
  const found = new Promise<Way>((resolve) => {
    // Only a call that has started outlives the page. The host checks consent itself.
    const leave = (): void => resolve('host');
    addEventListener('pagehide', leave);
    void queue
      .then(() => findWay(event))
      .then(resolve, () => resolve(undefined))
      .finally(() => removeEventListener('pagehide', leave));
  });
  const sent = found.then(async (way) => {
    if (!way) return false;
    const response = await (way === 'host'
      ? postToHost({ ...event, language })
      : postToEdge(event, language, { ...way, site: page?.site.name ?? way.site }));
    // The host says why in a body, if it has not passed the event on.
    return way === 'host' ? response?.status === 204 : !!response?.ok;
  });
  queue = sent.catch(() => undefined);
  return sent;
}
