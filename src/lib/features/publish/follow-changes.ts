import { setTimeout as sleep } from 'node:timers/promises';
import type { AnswerCache } from '../../cache/answer-cache';
import type { Change, ChangeLog, Source } from '../../cache/change-log';
import { tagsOfDeletions } from '../../cache/deleted';
import type { PageCache } from '../../cache/page-cache';
import type { Redis } from '../../cache/storage/redis';
import { isNarrow } from '../../cache/tags';
import type { Settings } from '../../config/settings';
import type { Lifecycle } from '../../core/lifecycle';
import type { Logger } from '../../core/log';
import { inSpan } from '../../core/tracing';
import type { RuleBook } from '../redirects/rule-book';
import { createPublishTimer } from './publish-times';
import type { Purge } from './purge-cdn';
import { createPurgeOnce } from './purge-once';

interface Dependencies {
  changeLog: ChangeLog;
  answers: AnswerCache;
  pages: PageCache;
  rules: RuleBook;
  lifecycle: Lifecycle;
  redis?: Redis;
  settings: Settings;
  log: Logger;
  /** Gets the seconds from each publish to its last page. */
  countTime?: (seconds: number) => void;
}

const RETRY_MS = 5000;
/** By then a CDN's copies have expired by themselves, at the default lifetime. */
const MAX_TRIES = 60;

/**
 * Acts on each publish, whichever instance took the webhook. The CDN is purged last: while the CMS
 * is down we have only the old pages, and the CDN may as well keep its own. What is deleted cannot
 * wait for that, and is purged at once too.
 */
export function followChanges(
  { changeLog, answers, pages, rules, lifecycle, redis, settings, log, countTime }: Dependencies,
  purge: Purge | undefined,
): void {
  const timed = createPublishTimer((seconds) => countTime?.(seconds));
  const purgeOnce = purge && createPurgeOnce(purge, settings, redis);

  async function follow(changes: readonly Change[], source: Source): Promise<void> {
    const changed = changes.map(([tag]) => tag);
    const heardAt = changeLog.now();
    let caughtUpAt = heardAt;

    async function refresh(): Promise<boolean> {
      const siteData = answers.catchUp(changed).then(async (isDone) => {
        // No page's or item's tag is a rule list's.
        if (!changed.every(isNarrow)) await rules.reload();
        caughtUpAt = changeLog.now();
        return isDone;
      });
      const results = await Promise.all([siteData, pages.revalidate(changed.filter(isNarrow))]);
      return results.every(Boolean);
    }

    async function refreshUntilDone(): Promise<void> {
      for (let tries = 1; tries < MAX_TRIES && !(await refresh()); tries += 1) {
        await sleep(RETRY_MS, undefined, { ref: false });
        // Purge now, since the next process will not know that this purge is due.
        if (lifecycle.isDraining) break;
      }
    }

    await timed(changes[0]?.[1] ?? heardAt, refreshUntilDone());
    // An outdated page is never offered to the CDN, but a redirect is until the new rules are there.
    const due = changed.map((tag): Change => [tag, isNarrow(tag) ? heardAt : caughtUpAt]);
    await purgeOnce?.(due, source);
  }

  function finish(work: Promise<void>): void {
    lifecycle
      .hold(work)
      .catch((err: unknown) => log.error({ err }, 'A publish could not be followed to its end'));
  }

  changeLog.listen((changes, source) => {
    // Another instance's message is heard in the context of whatever opened the connection.
    const span = { root: source !== 'here' };
    if (source !== 'earlier') finish(inSpan('refresh', () => follow(changes, source), span));
  });
  changeLog.deletions.listen((deleted, source) => {
    if (source === 'earlier' || !purgeOnce) return;
    const now = changeLog.now();
    const due = tagsOfDeletions(deleted).map((tag): Change => [tag, now]);
    finish(purgeOnce(due, source));
  });
}
