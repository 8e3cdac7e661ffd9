import { sha256 } from '../../core/hashes';
import type { Logger } from '../../core/log';
import type { AnswerStore, StoredRecord } from '../lookup';
import { formatRecord, parseRecord } from './record';

/** Somewhere to keep records. It reports its own faults, and never rejects. */
export interface Backend {
  name: string;
  /** This instance's alone. It is given the newer records that are read from the others. */
  isOwn?: boolean;
  read(id: string): Promise<string | undefined>;
  /** Leaves a newer record in its place. */
  write(id: string, text: string, since: number): Promise<void>;
}

interface Options {
  backends: readonly Backend[];
  /** Tells this CMS's answers from another's. */
  cmsId: string;
  log: Logger;
  /** Reads wait for this, so that the change log is loaded before a stored answer is checked against it. */
  ready?: Promise<unknown>;
}

export function createAnswerStore({ backends, cmsId, log, ready }: Options): AnswerStore {
  const idOf = (key: string): string => sha256(`${cmsId}\n${key}`);
  const reads = new Map<string, Promise<StoredRecord | undefined>>();
  const writes = new Map<string, Promise<unknown>>();

  async function readFrom(backend: Backend, key: string): Promise<StoredRecord | undefined> {
    const id = idOf(key);
    const text = await backend.read(id);
    try {
      return text === undefined ? undefined : parseRecord(key, text);
    } catch (error) {
      const where = { in: backend.name, id, key };
      log.warn(where, `A stored answer is ignored: ${(error as Error).message}`);
      return undefined;
    }
  }

  /** The writes of one key take turns, so that a backend can compare each with what it holds. */
  function writeTo(targets: readonly Backend[], key: string, record: StoredRecord): void {
    if (!targets.length) return;
    async function writeAfter(earlier: unknown): Promise<void> {
      await earlier;
      const text = await formatRecord(key, record);
      await Promise.all(targets.map((backend) => backend.write(idOf(key), text, record.since)));
    }
    const writing: Promise<unknown> = writeAfter(writes.get(key)).finally(
      () => writes.get(key) === writing && writes.delete(key),
    );
    writes.set(key, writing);
  }

  async function readNewest(key: string): Promise<StoredRecord | undefined> {
    await ready;
    const found = await Promise.all(backends.map((backend) => readFrom(backend, key)));
    const [newest] = found.flatMap((record) => record ?? []).sort((a, b) => b.since - a.since);
    if (!newest) return undefined;
    // Redis may be down too at the next start.
    const behind = backends.filter(({ isOwn }, at) => isOwn && found[at]?.since !== newest.since);
    writeTo(behind, key, newest);
    return newest;
  }

  return {
    read(key) {
      const reading = reads.get(key) ?? readNewest(key).finally(() => reads.delete(key));
      reads.set(key, reading);
      return reading;
    },
    write: (key, record) => writeTo(backends, key, record),
    flush: async () => void (await Promise.all(writes.values())),
  };
}
