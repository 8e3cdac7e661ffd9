import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { AnswerStore } from '../../cache/lookup';
import type { PageSources } from '../../cache/page-entry';
import { partsOf, type RenderRecord, renderRecord, totalMsOf } from '../../cache/render-record';
import { keyOf } from '../../cms/keys';
import { describeError } from '../../core/describe-error';
import { sha256 } from '../../core/hashes';
import type { Logger } from '../../core/log';

const storedRender = z.object({ record: renderRecord, tags: z.array(z.string()) });
const storedFailure = z.object({ key: z.string(), at: z.number(), error: z.string() });

/** A record, and the tags of what its page was built from. */
export interface Render {
  record: RenderRecord;
  tags: Iterable<string>;
}

/** An attempt that gave no page. */
export type Failure = z.output<typeof storedFailure>;

/** Follows the latest renders of published pages, by their keys. Next runs the factory and the render apart. */
export interface RenderLog {
  made(key: string, result: PageSources): void;
  rendered(key: string, ms: number, failed: RenderRecord['failedComponents']): void;
  /** The factory or the render has thrown. */
  failed(key: string, error: unknown): void;
  latest(key: string): RenderRecord | undefined;
  /** On a platform, what any of its functions has last stored. */
  read(key: string): Promise<{ render?: Render; failure?: Failure }>;
}

interface Dependencies {
  log: Logger;
  countLoader: (component: string, outcome: string, seconds: number) => void;
  /** Only in a function, whose memory the one that explains a page cannot see. */
  store: Pick<AnswerStore, 'read' | 'write'> | undefined;
}

const SLOW_MS = 1000;

// Anyone can make up a path, and some stores never remove an entry. So a 404 is not stored, and failures share 256 places.
const renderKey = (key: string): string => keyOf('render', key);
const failureKey = (key: string): string => keyOf('failure', sha256(key).slice(0, 2));

export function createRenderLog({ log, countLoader, store }: Dependencies): RenderLog {
  const recent = new LRUCache<string, Render>({ max: 500 });
  const failures = new LRUCache<string, Failure>({ max: 500 });

  function save(key: string, { record, tags }: Render): void {
    if (record.isFound)
      store?.write(renderKey(key), { since: Date.now(), value: { record, tags: [...tags] } });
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
      const render = { record, tags };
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
      const value = { key, at: Date.now(), error: describeError(error) };
      failures.set(key, value);
      store?.write(failureKey(key), { since: value.at, value });
    },

    latest: (key) => recent.get(key)?.record,

    async read(key) {
      if (!store) return { render: recent.get(key), failure: failures.get(key) };
      const [made, failed] = await Promise.all([
        store.read(renderKey(key)),
        store.read(failureKey(key)),
      ]);
      const failure = storedFailure.safeParse(failed?.value).data;
      return {
        render: storedRender.safeParse(made?.value).data,
        failure: failure?.key === key ? failure : undefined,
      };
    },
  };
}
