import { z } from 'zod';
import type { CreateProvider, Encounter, VisitorEvent } from '../provider';
import { viewEvent } from '../view-event';
import {
  callService,
  flowAnswer,
  flowParameters,
  knownReference,
  reference,
  referenceCookie,
} from './service';

const created = z.object({ ref: reference });

/** Sitecore Personalize's own API, by client key. */
export const boxever: CreateProvider = ({ settings }) => {
  const { NEXT_PUBLIC_CDP_TARGET_URL: base, NEXT_PUBLIC_CDP_CLIENT_KEY: clientKey } = settings;
  const cookieName = `BID_${clientKey}`;
  // Sitecore's Engage SDK, which JSS used from 21.1, spells it so.
  const cookieNames = [`bid_${clientKey}`, cookieName];
  const pointOfSale = ({ visitor }: Encounter): string =>
    settings.NEXT_PUBLIC_CDP_POINTOFSALE ?? visitor.site;

  async function identify(encounter: Encounter): Promise<string> {
    const known = cookieNames.map((name) => knownReference(encounter.visitor, name)).find(Boolean);
    if (known) return known;
    const request = {
      url: `${base}/v1.2/browser/create.json`,
      params: { client_key: clientKey, message: '{}' },
    };
    const { ref } = await callService(request, created, encounter);
    encounter.setCookie(referenceCookie(cookieName, ref));
    return ref;
  }

  async function sendEvent(event: VisitorEvent, encounter: Encounter): Promise<void> {
    const data = {
      channel: 'WEB',
      currency: 'USD',
      ...event,
      language: encounter.visitor.locale,
      client_key: clientKey,
      pos: pointOfSale(encounter),
      browser_id: await identify(encounter),
    };
    await callService({ url: `${base}/v1.2/events`, data }, z.unknown(), encounter);
  }

  return {
    cookieNames,
    identify,
    sendEvent,

    async decide(questions, encounter) {
      const { visitor } = encounter;
      // The service decides nothing without an identifier.
      if (!visitor.identifier) return [];
      const common = {
        clientKey,
        channel: 'WEB',
        language: visitor.locale,
        currencyCode: 'USD',
        pointOfSale: pointOfSale(encounter),
        browserId: await identify(encounter),
        params: flowParameters(visitor),
      };
      return Promise.all(
        questions.map(async ({ friendlyId, field }) => {
          const request = { url: `${base}/v2/callFlows`, data: { ...common, friendlyId } };
          return (await callService(request, flowAnswer, encounter))[field];
        }),
      );
    },

    reportView: (view, encounter) =>
      sendEvent(
        viewEvent(view, encounter.visitor, settings.NEXT_PUBLIC_PERSONALIZE_SCOPE),
        encounter,
      ),
  };
};
