import { useMemo } from 'react';
import { faultOf } from '../../features/events/messages';
import type { VisitorEvent } from '../../features/personalize/provider';
import { useOptionalPage } from '../page-context';
import {
  customEvent,
  type EventData,
  type IdentityData,
  identityEvent,
  type SearchData,
} from './own-events';
import { send } from './send';

interface Events {
  event: (data: EventData) => Promise<boolean>;
  identity: (data: IdentityData) => Promise<boolean>;
  search: (data: SearchData) => Promise<boolean>;
}

/**
 * Returns `event`, `identity` and `search`, which send an event to Sitecore. Each resolves to
 * whether it was sent: never without consent or from a draft. It rejects if the event is malformed.
 *
 * @example
 * const { event } = useEvents();
 * return <button onClick={() => void event({ type: 'skarv:BOOK' })}>Book</button>;
 */
export function useEvents(): Events {
  const page = useOptionalPage();
  return useMemo(() => {
    const pageName = (): string => page?.layout.sitecore.route.name ?? location.pathname;
    async function sendChecked(event: VisitorEvent): Promise<boolean> {
      const fault = event.type === 'VIEW' ? 'PAGE_VIEWS sends the views' : faultOf(event);
      if (fault) throw new Error(fault);
      return send({ ...event, page: event.page ?? pageName() }, page);
    }
    return {
      event: async (data) => sendChecked(customEvent(data)),
      identity: async (data) => sendChecked(identityEvent(data)),
      search: (data) =>
        sendChecked({ type: 'search', name: pageName(), core: { componentId: '', ...data } }),
    };
  }, [page]);
}
