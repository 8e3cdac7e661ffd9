import { LRUCache } from 'lru-cache';

export interface BoundedMap<Entry> {
  get(key: string): Entry | undefined;
  /** As `get`, but it does not count as a use. */
  peek(key: string): Entry | undefined;
  /** An entry that is larger than the map is not kept. */
  set(key: string, entry: Entry, bytes: number): void;
  /** Most recently used first, with the null entries last. */
  entries(): [string, Entry][];
  bytes: () => number;
}

const SHARE_FOR_MISSING = 1 / 16;
const ENTRY_OVERHEAD_BYTES = 1000;

/** An LRU map with a small separate quota for null values, so that junk URLs cannot evict real entries. */
export function createBoundedMap<Entry extends { value: unknown }>(
  maxBytes: number,
): BoundedMap<Entry> {
  const createLru = (share: number): LRUCache<string, Entry> =>
    new LRUCache({ maxSize: Math.ceil(maxBytes * share) });
  const found = createLru(1 - SHARE_FOR_MISSING);
  const missing = createLru(SHARE_FOR_MISSING);

  return {
    get: (key) => found.get(key) ?? missing.get(key),
    peek: (key) => found.peek(key) ?? missing.peek(key),
    set(key, entry, bytes) {
      const [target, other] = entry.value === null ? [missing, found] : [found, missing];
      other.delete(key);
      target.set(key, entry, { size: ENTRY_OVERHEAD_BYTES + 2 * key.length + Math.ceil(bytes) });
    },
    entries: () => [...found.entries(), ...missing.entries()],
    bytes: () => found.calculatedSize + missing.calculatedSize,
  };
}
