import { LRUCache } from 'lru-cache';
import { budgetOf } from '../cache/budget';
import type { ChangeLog } from '../cache/change-log';
import { heapSize } from '../cache/heap-size';
import type { ReadOptions } from '../cache/lookup';
import type { Storage } from '../cache/storage/open-storage';
import type { WaitLimits } from '../cms/wait-limits';
import type { Settings } from '../config/settings';
import type { PageResult } from './factory';
import { readForVisitor } from './record-sources';

interface Dependencies {
  settings: Settings;
  changeLog: ChangeLog;
  storage: Storage;
  waitLimits: WaitLimits;
}

interface Made {
  result: PageResult;
  /** When the factory began. */
  since: number;
  expiresAt: number;
}

/** Pages' data, so that a function which renders a page for each request does not run its loaders each time. */
let recent: LRUCache<string, Made> | undefined;

/** Makes a page in a serverless function. `isOutdated` says that a publish has overtaken it. */
export async function makePageInFunction(
  key: string,
  make: (read: ReadOptions) => Promise<PageResult>,
  { changeLog, storage, waitLimits, settings }: Dependencies,
): Promise<PageResult> {
  recent ??= new LRUCache({
    maxSize: Math.floor(budgetOf(settings.CACHE_MEMORY_MB).answers / 2),
    sizeCalculation: ({ result }) => heapSize([result.page, result.record, [...result.tags]]),
  });
  const isOvertaken = ({ result, since }: Made): boolean =>
    changeLog.changedSince(result.tags, since);

  await storage.polled?.catchUp();
  let made = recent.get(key);
  if (!made || made.expiresAt <= Date.now() || isOvertaken(made)) {
    const since = changeLog.now();
    const result = await make(readForVisitor(waitLimits));
    made = { result, since, expiresAt: Date.now() + result.revalidate * 1000 };
    if (result.isFresh) recent.set(key, made);
    // The platform may have been purged while the page was made.
    await storage.polled?.catchUp();
  }
  return {
    ...made.result,
    revalidate: Math.max(Math.round((made.expiresAt - Date.now()) / 1000), 1),
    isOutdated: made.result.isOutdated || isOvertaken(made),
  };
}
