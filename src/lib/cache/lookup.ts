/** Asked each time a CMS call could be sent, since a visitor may join a background refresh. */
export type IsAwaited = () => boolean;

export interface Cached<T> {
  value: T;
  /** When the value is due for a refresh, in epoch milliseconds. */
  expiresAt: number;
  /** True for a last good value, which stands in for one that could not be had. */
  isStale: boolean;
  tags: readonly string[];
}

export interface Asker {
  isAwaited: IsAwaited;
  /** When to stop waiting and take the last good answer, if there is one. By default, never. */
  settlesAt?: number;
}

/** The ways to read one answer. The first two fetch when nothing is held. */
export interface Lookup<T> {
  /** Answers at once with what is held, and refreshes an old answer in the background. */
  quick(): Promise<T>;
  /** Waits for an old answer to refresh. Gives the last good one only if that fails. */
  fresh(asker?: Asker): Promise<Cached<T>>;
  /** The last good answer of any age, without asking the CMS. */
  held(): Promise<T | undefined>;
}

/** All that the cache must know about one answer. */
export interface Question<T> {
  key: string;
  ttlSeconds: number;
  fetch(isAwaited: IsAwaited, lastGood: T | undefined): Promise<T>;
  /** Given undefined, the tags that are known before there is an answer. */
  tagsOf(value: T | undefined): string[];
  /** Refresh as soon as a publish changes it, and not when it is next asked for. */
  isEager?: boolean;
}

export interface Answers {
  lookup<T>(question: Question<T>): Lookup<T>;
}

/** Reads `second` only when `first` is not there. */
export const firstFound = <T>(
  first: Lookup<T | null>,
  second: Lookup<T | null>,
): Lookup<T | null> => ({
  quick: async () => (await first.quick()) ?? second.quick(),
  held: async () => (await first.held()) ?? second.held(),
  async fresh(asker) {
    const cached = await first.fresh(asker);
    return cached.value === null ? second.fresh(asker) : cached;
  },
});
