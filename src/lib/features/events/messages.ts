/* What a browser and `/api/events` say to each other. Both load this file. */
import type { PageView, VisitorEvent } from '../personalize/provider';

/** A view, a form's or a search's event, or one of the site's own. Each may have its own taker. */
export type EventKind = 'view' | 'service' | 'own';

export interface ViewMessage extends PageView, VisitorEvent {
  type: 'VIEW';
  /** Only the `utm_*` parameters. */
  query: string;
  referrer?: string;
}

/** The host's answer to `{ ask: 'consent' }`. Only the host judges consent, so nothing can disagree with it. */
export interface Standing {
  consent: 'given' | 'missing' | 'gpc';
  /** The answer holds until the cookie of this name changes. */
  cookie?: string;
  site: string;
  /** Where the browser sends each kind of event. One that is left out goes nowhere. */
  ways: Partial<Record<EventKind, 'edge' | 'host'>>;
  edge?: { url: string; clientContextId: string; scope?: string };
}

export function kindOf({ type }: VisitorEvent): EventKind {
  if (type === 'VIEW') return 'view';
  return type === 'FORM' || type === 'search' ? 'service' : 'own';
}

const MAX_EXTENSION_VALUES = 50;
const MAX_TYPE_LENGTH = 128;

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** A day that does not exist is parsed as one in the next month, so it is written back and compared. */
const isIsoTime = (value: unknown, length: number): boolean =>
  isText(value) &&
  new Date(value.includes('T') ? `${value}Z` : value).toJSON()?.slice(0, length) === value;

function identityFault({ identifiers, email, dob }: VisitorEvent): string | undefined {
  const list = (Array.isArray(identifiers) ? identifiers : []).map(
    (each) => Object(each) as Record<string, unknown>,
  );
  if (!list.length || !list.every(({ id, provider }) => isText(id) && isText(provider)))
    return 'An identity needs identifiers, each with an id and a provider';
  if (list.some(({ expiry_date: end }) => end && !isIsoTime(end, 16)))
    return "An identifier's expiry must be written as 2030-12-31T23:59";
  if (email && !(isText(email) && /^[^\s@]{1,64}@[^\s@]{1,255}\.[^\s@]{2,63}$/.test(email)))
    return "An identity's email must be an email address";
  return dob && !isIsoTime(dob, 10) ? "An identity's dob must be written as 1990-12-31" : undefined;
}

/** Why Sitecore's SDK would refuse an event. It is no schema, so that a browser loads no library for it. */
export function faultOf(event: VisitorEvent): string | undefined {
  if (!isText(event.type) || event.type.length > MAX_TYPE_LENGTH)
    return `An event needs a type of at most ${MAX_TYPE_LENGTH} characters`;
  if (Object.keys(event.ext ?? {}).length > MAX_EXTENSION_VALUES)
    return `An event takes at most ${MAX_EXTENSION_VALUES} values of extension data`;
  return event.type === 'IDENTITY' ? identityFault(event) : undefined;
}
