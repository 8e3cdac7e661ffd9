import type { ViewMessage } from '../../features/events/messages';
import { pageLevelVariant } from '../../features/personalize/variants';
import type { Page } from '../../page-props/page';
import { currentStanding, knownConsent, watchConsent } from './consent';
import { send } from './send';

/** The visitor's stay at one URL, during which the page's data may be fetched again. */
export interface Stay {
  path: string;
  query: string;
  referrer?: string;
  /** The view that has been reported. */
  reported?: string;
}

function sendView(page: Page, stay: Stay): void {
  const { name, itemId = '' } = page.layout.sitecore.route;
  const variant = pageLevelVariant(page.choices.variants);
  const key = `${itemId} ${variant}`;
  if (stay.reported === key) return;
  stay.reported = key;
  // The rest of the query may be personal, and nobody needs it.
  const utm = [...new URLSearchParams(stay.query)].filter(([name]) => /^utm_/i.test(name));
  const query = new URLSearchParams(utm).toString();
  const { referrer } = stay;
  const view: ViewMessage = { type: 'VIEW', page: name, itemId, variant, query, referrer };
  void send(view, page);
}

/** Back may show a page that the browser has kept, with choices made before consent changed. */
function reloadIfOutdated(hadConsent: boolean, signal: AbortSignal): void {
  async function check({ persisted }: PageTransitionEvent): Promise<void> {
    const standing = persisted && (await currentStanding());
    if (standing && (standing.consent === 'given') !== hadConsent) location.reload();
  }
  addEventListener('pageshow', (event) => void check(event), { signal });
}

/** Reports a view and its exposure if there is consent, or when it is given before the visitor has `left`. */
export async function reportView(
  page: Page,
  stay: Stay,
  expose: () => void,
  left: AbortSignal,
): Promise<void> {
  function report(): void {
    if (page.reports.view) sendView(page, stay);
    if (page.reports.exposure) expose();
  }

  // The view waits for the answer by itself, and so is not lost if the visitor leaves first.
  if (page.reports.view) sendView(page, stay);
  const hasConsent = (await currentStanding())?.consent === 'given';
  if (page.reports.exposure) reloadIfOutdated(hasConsent, left);
  if (hasConsent) return report();
  stay.reported = undefined;
  if (left.aborted) return undefined;
  const stop = watchConsent(() => {
    if (knownConsent() !== 'given') return;
    stop();
    // What the site's `onExposure` throws must not keep the other watchers from hearing.
    queueMicrotask(report);
  });
  return left.addEventListener('abort', stop);
}
