import type { VisitorEvent } from '../provider';

export const BROWSER_COOKIE = 'sc_cid';

/** The body that XM Cloud takes, from the host or a browser. An event cannot name its own sender. */
export const cloudEvent = (
  event: VisitorEvent,
  { site, locale, browserId }: { site: string; locale: string; browserId: string },
): VisitorEvent => ({
  channel: 'WEB',
  currency: 'USD',
  ...event,
  ...(event.type === 'search' && { siteId: site }),
  language: locale,
  client_key: '',
  pos: '',
  browser_id: browserId,
  requested_at: new Date().toISOString(),
});
