import type { WasDeleted } from './deleted';

/**
 * Whether a visitor or a publish is waiting for a call. `unlisted` is a visitor whose path may be
 * made up. It is a function, since one may join a background refresh.
 */
export type IsAwaited = () => boolean | 'unlisted';

/** When an answer's fetch began, and how long it took. That is zero for one from the store. */
export interface Fetch {
  at: number;
  ms: number;
}

export interface Cached<T> {
  value: T;
  /** When the value is due for a refresh, in epoch milliseconds. */
  expiresAt: number;
  /** True when the refresh failed or was too slow, and this is the last good value. */
  isStale: boolean;
  /** True when a publish has changed it since its fetch began. */
  isOutdated?: boolean;
  tags: readonly string[];
  fetch?: Fetch;
  /** Why the last refresh failed. */
  error?: string;
}

export interface ReadOptions {
  isAwaited: IsAwaited;
  /** When to stop waiting and take the last good answer, if there is one. By default, never. */
  deadline?: number;
}

/** The ways to read one cached answer. `quick` and `fresh` fetch it if it is not cached. */
export interface Lookup<T> {
  /** Returns the cached answer at once, and refreshes a stale one in the background. */
  quick(): Promise<T>;
  /** Waits for a stale answer to refresh. Returns the last good one only if that fails. */
  fresh(reader?: ReadOptions): Promise<Cached<T>>;
  /** The last good answer of any age, without asking the CMS. */
  held(): Promise<T | undefined>;
}

/** All that the cache must know about one answer. */
export interface AnswerSpec<T> {
  key: string;
  ttlSeconds: number;
  /** Whom a failed refresh concerns, for the log. */
  about?: { site?: string; path?: string; component?: string };
  fetch(isAwaited: IsAwaited, lastGood: T | undefined): Promise<T>;
  /** Given undefined, the tags that are known before there is an answer. */
  tagsOf(value: T | undefined): string[];
  /** The value without what was deleted since its fetch. It is used until a refresh succeeds. */
  withoutDeleted?(value: T, wasDeleted: WasDeleted): T;
  /** Refresh as soon as a publish changes it, and not when it is next asked for. */
  isEager?: boolean;
  /** Answers that count as null does: they have a small quota, and are stored only to replace a real one. */
  isEmpty?: (value: T) => boolean;
}

export interface Answers {
  lookup<T>(spec: AnswerSpec<T>): Lookup<T>;
}

/** Reads `second` only when `first` gives null. */
export const firstFound = <T>(
  first: Lookup<T | null>,
  second: Lookup<T | null>,
): Lookup<T | null> => ({
  quick: async () => (await first.quick()) ?? second.quick(),
  held: async () => (await first.held()) ?? second.held(),
  async fresh(reader) {
    const cached = await first.fresh(reader);
    return cached.value === null ? second.fresh(reader) : cached;
  },
});

export interface StoredRecord {
  /** When the value's fetch began, in epoch milliseconds. */
  since: number;
  value: unknown;
}

/** Last good answers that outlive the process. */
export interface AnswerStore {
  read(key: string): Promise<StoredRecord | undefined>;
  /** Writes in the background. */
  write(key: string, record: StoredRecord): void;
  /** Waits for the writes that are under way. */
  flush(): Promise<void>;
}
