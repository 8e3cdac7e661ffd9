import pLimit from 'p-limit';
import pMap from 'p-map';
import { orAfter } from '../core/time';

/** Renders cached pages again after a publish, each once however many wait for it. */
export interface Renewals {
  /** For a visitor. All who wait for one render share its time limit. */
  waitFor(key: string, ms: number): Promise<void>;
  /** For a publish. A page is skipped if it is no longer due when its turn comes. */
  renewAll(keys: readonly string[], isDue: (key: string) => boolean): Promise<void>;
  isUnderWay: (key: string) => boolean;
}

interface Dependencies {
  /** Makes Next render a page again. It never rejects. */
  render: (key: string) => Promise<void>;
  isOutdated: (key: string) => boolean;
}

interface Renewal {
  done: Promise<void>;
  /** Set when the first visitor starts to wait for it. */
  deadline?: number;
}

/** For all publishes together. More renders in a row would hold up visitors. */
const AT_ONCE = 4;

export function createRenewals({ render, isOutdated }: Dependencies): Renewals {
  const underWay = new Map<string, Renewal>();
  const inTurn = pLimit(AT_ONCE);

  async function run(key: string): Promise<void> {
    await render(key);
    // Next may have merged this render with one that began before the publish.
    if (isOutdated(key)) await render(key);
    underWay.delete(key);
  }

  function renewalOf(key: string): Renewal {
    const renewal = underWay.get(key) ?? { done: run(key) };
    underWay.set(key, renewal);
    return renewal;
  }

  return {
    isUnderWay: (key) => underWay.has(key),

    waitFor(key, ms) {
      const renewal = renewalOf(key);
      renewal.deadline ??= Date.now() + ms;
      return orAfter(renewal.deadline - Date.now(), renewal.done, undefined);
    },

    async renewAll(keys, isDue) {
      const renew = (key: string): unknown => isDue(key) && renewalOf(key).done;
      // Each publish queues only a few at a time, so that a later one need not wait for all of them.
      await pMap(keys, (key) => inTurn(renew, key), { concurrency: AT_ONCE });
    },
  };
}
