import { createHash } from 'node:crypto';
import type { Settings } from '../../config/settings';
import type { Logger } from '../../core/log';
import type { Route } from '../../sitecore/route';
import { encodePath } from '../../urls/path';
import { withFolder } from '../../urls/site-urls';
import { sendsGpc } from '../personalize/consent';
import { callProvider } from '../personalize/provider';
import { createCloud } from '../personalize/providers/sitecore-cloud';
import { utmFields } from '../personalize/utm';
import { isBot, readVisitor } from '../personalize/visitor';
import { RELAY_LIMIT_MS } from './browser-events';

/** Beyond this many open calls, views are dropped, so that a crawl cannot use up the sockets. */
const MAX_OPEN_CALLS = 50;

/** `masthead warm` and `masthead compare`, and the probes of load balancers. */
const NO_AUDIENCE = /^masthead-|^AlwaysOn|probe|health/i;

/** As in the Content SDK, all bots with one user agent count as one visitor. */
const idOfBot = (userAgent: string): string =>
  createHash('sha256')
    .update(userAgent)
    .digest('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');

/** Reports a request to XM Cloud if it is a bot's. The page does not wait, and gets no cookie. */
export function createBotViews(settings: Settings, log: Logger): (route: Route) => void {
  const { sendEvent } = createCloud(settings);
  let openCalls = 0;

  return ({ visit, site, locale }) => {
    if (visit.isUnseen || sendsGpc(visit) || !isBot(visit) || openCalls >= MAX_OPEN_CALLS) return;
    const visitor = readVisitor(visit, { site: site.name, locale, query: visit.query }, settings);
    if (NO_AUDIENCE.test(visitor.userAgent) || process.env.NODE_ENV === 'development') return;
    const event = {
      type: 'VIEW',
      channel: 'bot',
      currency: undefined,
      page: encodePath(withFolder(visit, visit.path)),
      ext: { sourceUserAgent: visitor.userAgent },
      ...utmFields(visitor.utm),
    };
    openCalls += 1;
    const call = callProvider({ visitor, cookies: [] }, RELAY_LIMIT_MS, (encounter) =>
      sendEvent(event, encounter, idOfBot(visitor.userAgent)),
    )
      .catch((err: unknown) => log.warn({ err }, "A bot's view could not be reported"))
      .finally(() => (openCalls -= 1));
    settings.platform?.findWaitUntil()?.(call);
  };
}
