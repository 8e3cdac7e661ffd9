import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { AnswerStore } from '../../cache/lookup';
import type { PageSources } from '../../cache/page-entry';
import { partsOf, type RenderRecord, renderRecord, totalMsOf } from '../../cache/render-record';
import { keyOf } from '../../cms/keys';
import { describeError } from '../../core/describe-error';
import type { Logger } from '../../core/log';

/** A record, and the tags of what its page was built from. */
export type Render = z.output<typeof storedRender>;
const storedRender = z.object({ record: renderRecord, tags: z.array(z.string()) });

/** Follows the latest renders of published pages, by their keys. Next runs the factory and the render apart. */
export interface RenderLog {
  made(key: string, result: PageSources): void;
  rendered(key: string, ms: number, failed: RenderRecord['failedComponents']): void;
  /** The factory or the render has thrown. */
  failed(key: string, error: unknown): void;
  latest(key: string): RenderRecord | undefined;
  /** What any of a platform's functions has last stored. */
  stored(key: string): Promise<Render | undefined>;
}

interface Dependencies {
  log: Logger;
  countLoader: (component: string, outcome: string, seconds: number) => void;
  /** The record of the page that is being served. */
  held: (key: string) => RenderRecord | undefined;
  /** Only in a function, whose memory the one that explains a page cannot see. */
  store: Pick<AnswerStore, 'read' | 'write'> | undefined;
}

const SLOW_MS = 1000;

export function createRenderLog({ log, countLoader, held, store }: Dependencies): RenderLog {
  const recent = new LRUCache<string, Render>({ max: 500 });
  const storeKey = (key: string): string => keyOf('render', key);

  function save(key: string, value: Render): void {
    // Anyone can make up a path, and some stores never remove an entry.
    if (value.record.isFound) store?.write(storeKey(key), { since: Date.now(), value });
  }

  function logIfSlow(record: RenderRecord): void {
    const ms = Math.round(totalMsOf(record));
    const [slowest] = partsOf(record);
    if (ms < SLOW_MS || !slowest) return;
    const { site, path } = record;
    const line = { site, path, ms, slowest: slowest.name, slowestMs: Math.round(slowest.ms) };
    log.warn(line, 'A page was slow');
  }

  return {
    made(key, { record, tags }) {
      if (!record) return;
      for (const { component, ms, error } of record.loaders)
        countLoader(component, error ? 'failed' : 'ok', ms / 1000);
      // Not every page's data is followed by a render.
      logIfSlow(record);
      const render = { record, tags: store ? [...tags] : [] };
      recent.set(key, render);
      save(key, render);
    },

    rendered(key, renderMs, failedComponents) {
      const render = recent.get(key);
      // A function may render the same data many times.
      if (!render || render.record.renderMs !== undefined) return;
      const wasLogged = totalMsOf(render.record) >= SLOW_MS;
      const record = Object.assign(render.record, { renderMs, failedComponents });
      if (!wasLogged || partsOf(record)[0]?.name === 'render') logIfSlow(record);
      save(key, render);
    },

    failed(key, error) {
      const render = recent.get(key);
      const record = held(key) ?? render?.record;
      if (record) record.failure = { at: Date.now(), error: describeError(error) };
      if (render) save(key, render);
    },

    latest: (key) => recent.get(key)?.record,
    stored: async (key) => storedRender.safeParse((await store?.read(storeKey(key)))?.value).data,
  };
}
