import type { ChangeLog } from './change-log';
import type { ReadOptions, IsAwaited } from './lookup';

/** One fetch that many readers share. It starts again if a publish outdates it while it runs. */
export interface SharedFetch<Result> {
  result: Promise<Result>;
  /** When the latest attempt began. */
  since: number;
  isAwaited: IsAwaited;
  join(reader: ReadOptions): void;
  repeatIfOutdated(): void;
}

interface Job<Result> {
  fetch(shared: SharedFetch<Result>): Promise<Result>;
  /** Given undefined, the tags that the result is expected to have. */
  tagsOf(result: Result | undefined): readonly string[];
}

/** Without a limit, a stream of publishes could keep the readers waiting for good. */
const MAX_ATTEMPTS = 3;

export function startSharedFetch<Result>(
  changeLog: ChangeLog,
  job: Job<Result>,
  /** Known before the first call is queued, which is when its rank first counts. */
  firstReader?: ReadOptions,
): SharedFetch<Result> {
  const readers = new Set(firstReader && [firstReader]);
  let attempts = 0;
  let isOver = false;
  let settle: (outcome: Promise<Result>) => void = () => undefined;

  const shared: SharedFetch<Result> = {
    result: new Promise((resolve) => (settle = resolve)),
    since: 0,
    isAwaited() {
      let most: ReturnType<IsAwaited> = false;
      for (const reader of readers) if (most !== true) most = reader.isAwaited() || most;
      return most;
    },
    join: (reader) => void readers.add(reader),
    repeatIfOutdated: () => void (shouldRepeat(undefined) && attempt()),
  };

  function shouldRepeat(result: Result | undefined): boolean {
    const mayRepeat = !isOver && attempts < MAX_ATTEMPTS;
    return mayRepeat && changeLog.changedSince(job.tagsOf(result), shared.since);
  }

  async function attempt(): Promise<void> {
    const number = ++attempts;
    shared.since = changeLog.now();
    const outcome = job.fetch(shared);
    const result = await outcome.catch(() => undefined);
    if (number !== attempts) return;
    // Only now are all the tags of a first answer known.
    if (shouldRepeat(result)) return attempt();
    isOver = true;
    settle(outcome);
  }

  void attempt();
  return shared;
}
