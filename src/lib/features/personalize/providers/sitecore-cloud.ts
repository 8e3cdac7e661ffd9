import { z } from 'zod';
import { edgeContextIdOf } from '../../../cms/connection';
import type { Settings } from '../../../config/settings';
import type { Encounter, VisitorEvent } from '../provider';
import { BROWSER_COOKIE, cloudEvent } from './cloud-event';
import { callService, knownReference, reference, referenceCookie } from './service';

const GUEST_COOKIE = 'sc_cid_personalize';
export const CLOUD_COOKIES = [BROWSER_COOKIE, GUEST_COOKIE];
/** The release of Sitecore's Cloud SDK whose requests these follow. */
const SDK_VERSION = '0.6.1';

const created = z.object({ ref: reference, customer_ref: reference });
const shown = z.object({ customer: z.object({ ref: reference }) });

interface CloudRequest {
  params: object;
  data?: object;
  headers?: object;
}

/** XM Cloud's APIs for visitors, by Context ID. */
interface Cloud {
  call: <Answer>(
    path: string,
    request: CloudRequest,
    schema: z.ZodType<Answer>,
    encounter: Encounter,
  ) => Promise<Answer>;
  identify: (encounter: Encounter) => Promise<{ browserId: string; guestRef: string }>;
  findBrowser: (encounter: Encounter) => Promise<{ browserId: string }>;
  /** Without a `browserId`, the event is the visitor's. */
  sendEvent: (event: VisitorEvent, encounter: Encounter, browserId?: string) => Promise<void>;
}

export function createCloud(settings: Settings): Cloud {
  const { SITECORE_EDGE_URL } = settings;
  const contextId = edgeContextIdOf(settings);

  function call<Answer>(
    path: string,
    { params, data, headers }: CloudRequest,
    schema: z.ZodType<Answer>,
    encounter: Encounter,
  ): Promise<Answer> {
    const request = {
      url: `${SITECORE_EDGE_URL}/v1${path}`,
      params: { sitecoreContextId: contextId, ...params },
      headers: { 'x-library-version': SDK_VERSION, ...headers },
      data,
    };
    return callService(request, schema, encounter);
  }

  /** Older releases of the SDK named the cookies after the Context ID. */
  function fromCookie(name: string, encounter: Encounter): string | undefined {
    const current = knownReference(encounter.visitor, name);
    const olderName = name.replace('cid', contextId ?? '');
    const older = current ? undefined : knownReference(encounter.visitor, olderName);
    if (older) {
      encounter.setCookie(referenceCookie(name, older));
      encounter.setCookie({ ...referenceCookie(olderName, ''), maxAge: 0 });
    }
    return current ?? older;
  }

  async function findBrowser(
    encounter: Encounter,
  ): Promise<{ browserId: string; guestRef?: string }> {
    const browserId = fromCookie(BROWSER_COOKIE, encounter);
    if (browserId) return { browserId, guestRef: fromCookie(GUEST_COOKIE, encounter) };
    const request = { params: { client_key: '' } };
    const fresh = await call('/events/v1.2/browser/create.json', request, created, encounter);
    encounter.setCookie(referenceCookie(BROWSER_COOKIE, fresh.ref));
    encounter.setCookie(referenceCookie(GUEST_COOKIE, fresh.customer_ref));
    return { browserId: fresh.ref, guestRef: fresh.customer_ref };
  }

  async function findGuest(browserId: string, encounter: Encounter): Promise<string> {
    const request = { params: { client_key: '', api_token: '' } };
    const { customer } = await call(
      `/events/v1.2/browser/${browserId}/show.json`,
      request,
      shown,
      encounter,
    );
    encounter.setCookie(referenceCookie(GUEST_COOKIE, customer.ref));
    return customer.ref;
  }

  async function identify(encounter: Encounter): Promise<{ browserId: string; guestRef: string }> {
    const { browserId, guestRef } = await findBrowser(encounter);
    return { browserId, guestRef: guestRef ?? (await findGuest(browserId, encounter)) };
  }

  async function sendEvent(event: VisitorEvent, encounter: Encounter, id?: string): Promise<void> {
    const { site, locale } = encounter.visitor;
    const browserId = id ?? (await findBrowser(encounter)).browserId;
    const data = cloudEvent(event, { site, locale, browserId });
    const headers = { 'x-client-software-id': `@sitecore-cloudsdk/events ${SDK_VERSION}` };
    const request = { params: { siteId: site }, headers, data };
    await call('/events/v1.2/events', request, z.unknown(), encounter);
  }

  return { call, identify, findBrowser, sendEvent };
}
