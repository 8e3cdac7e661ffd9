import { itemsIn, lastTouch, type PageState } from '../../features/insight/page-state';
import type { Runtime } from '../../host/runtime';

/** Gathers what the host knows of a page. It renders nothing, and asks the CMS nothing. */
export async function readState(
  key: string,
  isPerRequest: boolean,
  runtime: Runtime,
): Promise<PageState> {
  const { settings, storage, pages, renders, webhooks, changeLog, breaker } = runtime;
  const [{ render, failure }, calls] = await Promise.all([
    renders.read(key),
    webhooks.read(),
    storage.polled?.catchUp(),
  ]);
  // The latest render may have failed, and the cached page be an earlier one's.
  const record = pages.held(key, '')?.record ?? render?.record;
  const tags = [...(pages.tagsOf(key) ?? render?.tags ?? [])];
  const knownSince = Math.min(performance.timeOrigin, record?.at ?? Infinity);
  // A function that finds no change log takes everything as changed, with no publish at all.
  const hasPublishes = tags.length && (!settings.platform || calls.taken);
  return {
    isPerRequest,
    render: record,
    error: failure && failure.at >= (record?.at ?? 0) ? failure.error : undefined,
    items: itemsIn(tags),
    touched: hasPublishes ? lastTouch(tags, changeLog) : undefined,
    webhook: { isOpen: !!settings.REVALIDATE_SECRET, knownSince, ...calls },
    cms: breaker.state(),
  };
}

/** What this host cannot see from where it runs. */
export function blindSpotsOf({ settings: { platform }, storage: { redis } }: Runtime): string[] {
  if (!platform) {
    const webhooks = redis ? '' : ', and with no REDIS_URL it hears only its own webhooks';
    return [`This is what one instance holds. Others have their own copies${webhooks}.`];
  }
  const isShared = platform.store ?? redis;
  return [
    isShared
      ? `This is the last render that a function stored. The copy in the cache of ${platform.name} may be another, and a 404 is not stored.`
      : `The functions of ${platform.name} share nothing without REDIS_URL, so no render or webhook is on record.`,
    ...(platform.store?.expire && !redis ? ['Each region has records of its own.'] : []),
    "The CMS's state is as this one function has met it.",
  ];
}
