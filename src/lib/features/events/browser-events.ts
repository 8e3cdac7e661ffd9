import { z } from 'zod';
import { describeIssues } from '../../config/environment';
import type { Logger } from '../../core/log';
import type { Cookie, Visit } from '../../sitecore/route';
import { findLocale } from '../../urls/url';
import { callerPath, type SiteDirectory } from '../sites/directory';
import { lacksConsentCookie } from '../personalize/consent';
import { callProvider, type Encounter } from '../personalize/provider';
import { createCloud } from '../personalize/providers/sitecore-cloud';
import { viewEvent } from '../personalize/view-event';
import { isBot, readVisitor } from '../personalize/visitor';
import { expiredIdentifiers, outlivedIdentifiers } from './forget-visitor';
import { faultOf, kindOf } from './messages';
import { standingOf } from './standing';
import { type EventSetup, knowsWhoReturns, takersOf } from './takers';

/** No page waits for an event, so the service gets longer than it does for a decision. */
export const RELAY_LIMIT_MS = 3000;

const question = z.object({ ask: z.enum(['consent', 'identifier']) });
const language = z.string().optional();
const view = z.object({
  type: z.literal('VIEW'),
  page: z.string().max(256),
  language,
  itemId: z.string().max(64).default(''),
  variant: z.string().max(128).optional(),
  query: z.string().default(''),
  referrer: z.string().optional(),
});
/** It comes in Sitecore's own format, which allows any further key. */
const event = z
  .looseObject({ type: z.string(), language, ext: z.record(z.string(), z.unknown()).optional() })
  .superRefine((given, context) => {
    const fault = faultOf(given);
    if (fault) context.addIssue(fault);
  });

interface Message extends Partial<z.output<typeof question>> {
  view?: z.output<typeof view>;
  event?: z.output<typeof event>;
}

function schemaFor(body: unknown): z.ZodType<Message> {
  const { type, ask } = Object(body) as { type?: unknown; ask?: unknown };
  if (ask && !type) return question;
  return type === 'VIEW'
    ? view.transform((given) => ({ view: given }))
    : event.transform((given) => ({ event: given }));
}

/** What a service may add to `/api/events`. */
export interface EventHooks {
  /** The names of its cookies that identify a visitor. */
  identifiers?: readonly string[];
}

export interface EventAnswer {
  status: number;
  body?: object;
  cookies?: Cookie[];
}

interface Dependencies extends EventSetup {
  sites: SiteDirectory;
  log: Logger;
  services: readonly EventHooks[];
}

const NOT_SENT = { sent: false };

/** Only a site's own code waits to hear what became of its event. */
const dropped = ({ event }: Message): EventAnswer =>
  event ? { status: 200, body: NOT_SENT } : { status: 204 };

/** Does what a message needs of Sitecore or the provider. Gives the answer's body, if there is one. */
async function pass(
  { ask, view, event }: Message,
  encounter: Encounter,
  setup: EventSetup,
): Promise<object | undefined> {
  const { settings, provider } = setup;
  const takers = takersOf(setup);
  const cloud = createCloud(settings);
  if (ask === 'identifier' && settings.NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID)
    return { browserId: (await cloud.findBrowser(encounter)).browserId };
  if (view && takers.view === 'provider') await provider.reportView?.(view, encounter);
  if (view && takers.view === 'cloud') {
    const scope = settings.NEXT_PUBLIC_PERSONALIZE_SCOPE;
    await cloud.sendEvent(viewEvent(view, encounter.visitor, scope), encounter);
  }
  const taker = event && takers[kindOf(event)];
  if (!taker) return event && NOT_SENT;
  await (taker === 'cloud' ? cloud : provider).sendEvent?.(event, encounter);
  return undefined;
}

async function receive(
  visit: Visit,
  message: Message,
  cookies: Cookie[],
  dependencies: Dependencies,
): Promise<EventAnswer> {
  const { settings, sites } = dependencies;
  // No caller can write to the figures of a site on another host name.
  const site = await sites.byHost(visit.hostName, callerPath(visit, settings));
  if (!site) return { status: 404, body: { error: 'No site has this host name' } };
  const { ask, view, event } = message;
  const locale = findLocale(settings.locales, (view ?? event)?.language ?? '') ?? site.language;
  const { query = '', referrer } = view ?? {};
  const visitor = readVisitor(visit, { site: site.name, locale, query, referrer }, settings);
  const identifier = isBot(visit) ? undefined : visitor.identifier;
  if (identifier && knowsWhoReturns(dependencies)) cookies.push(...identifier.cookies);
  if (ask === 'consent') return { status: 200, body: standingOf(visit, site.name, dependencies) };
  if (!identifier) return dropped(message);
  const body = await callProvider({ visitor, cookies }, RELAY_LIMIT_MS, (encounter) =>
    pass(message, encounter, dependencies),
  );
  return { status: body ? 200 : 204, body };
}

/** `POST` takes an event or a browser's question. `DELETE` removes the visitor's identifiers. */
export async function handleEvent(
  visit: Visit,
  body: unknown,
  dependencies: Dependencies,
): Promise<EventAnswer> {
  if (visit.headers.get('sec-fetch-site') === 'cross-site') {
    return { status: 403, body: { error: "Only this site's pages may call this route" } };
  }
  if (visit.method === 'DELETE')
    return { status: 204, cookies: expiredIdentifiers(visit, dependencies) };
  const { data: message, error } = schemaFor(body).safeParse(body);
  if (error) return { status: 400, body: { error: describeIssues(error).join('; ') } };

  // So a withdrawal that never reached the host takes effect with the browser's next call.
  const cookies = lacksConsentCookie(visit, dependencies.settings)
    ? outlivedIdentifiers(visit, dependencies)
    : [];
  const answer = await receive(visit, message, cookies, dependencies).catch((err: unknown) => {
    const type = (message.view ?? message.event)?.type;
    dependencies.log.warn({ err, type }, 'An event could not be relayed');
    // The browser can do nothing about it, and would only log an error.
    return dropped(message);
  });
  return { ...answer, cookies };
}
