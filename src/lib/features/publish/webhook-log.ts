import { z } from 'zod';
import type { AnswerStore } from '../../cache/lookup';
import { keyOf } from '../../cms/keys';
import type { Logger } from '../../core/log';

const call = z.object({ at: z.number(), what: z.string() });
export type WebhookCall = z.output<typeof call>;

/** The last call that was taken, and the last that was refused, on any instance that shares the store. */
export interface WebhookLog {
  /** Gives a function to call once it is known which pages the call touches. */
  taken(what: string): () => void;
  refused(what: string): void;
  /** `isMapping` is of this instance alone. */
  read(): Promise<{ taken?: WebhookCall; refused?: WebhookCall; isMapping: boolean }>;
}

/** Anyone can make a call that is refused, so not each of them costs a line and a write. */
const REFUSALS_APART_MS = 5000;

export function createWebhookLog(
  log: Logger,
  store: Pick<AnswerStore, 'read' | 'write'> | undefined,
): WebhookLog {
  const own: Partial<Record<'taken' | 'refused', WebhookCall>> = {};
  let toldAt = 0;
  let mapping = 0;

  const save = (kind: keyof typeof own, value: WebhookCall): void =>
    store?.write(keyOf('webhook', kind), { since: value.at, value });

  async function newest(kind: keyof typeof own): Promise<WebhookCall | undefined> {
    const stored = call.safeParse((await store?.read(keyOf('webhook', kind)))?.value).data;
    return (stored?.at ?? 0) > (own[kind]?.at ?? 0) ? stored : own[kind];
  }

  return {
    taken(what) {
      save('taken', (own.taken = { at: Date.now(), what }));
      mapping += 1;
      return () => void (mapping -= 1);
    },

    refused(what) {
      own.refused = { at: Date.now(), what };
      if (Date.now() - toldAt < REFUSALS_APART_MS) return;
      toldAt = Date.now();
      log.warn(`The publish webhook refused a call with ${what}`);
      save('refused', own.refused);
    },

    async read() {
      const [taken, refused] = await Promise.all([newest('taken'), newest('refused')]);
      return { taken, refused, isMapping: mapping > 0 };
    },
  };
}
