import { randomInt } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { cdnTag, tagsToPurge } from '../../cache/cdn-tags';
import { type Change, createChangeLog, type Source } from '../../cache/change-log';
import { shareChanges } from '../../cache/storage/keep-changes';
import type { Redis } from '../../cache/storage/redis';
import { tags } from '../../cache/tags';
import type { Settings } from '../../config/settings';
import { sha256 } from '../../core/hashes';
import { inSpan } from '../../core/tracing';
import { isLoopback } from '../../http/forward-proxy';
import { type Purge, purgeUrlsOf } from './purge-cdn';

/** Each change has the time from which this instance has offered nothing older to the CDN. */
export type PurgeOnce = (changes: readonly Change[], source: Source) => Promise<void>;

/** A publish is reported item by item, so its tags are gathered until none has come for this long. */
const QUIET_MS = 500;
const GATHER_LIMIT_MS = 5000;
/** The head start of the instance that took the webhook. The others differ, so that one of them is first. */
const HEAD_START_MS = [2000, 4000] as const;
/** An instance says this often that it is still purging. One that has ended or given up falls silent. */
const CLAIM_MS = 1500;

/** Hosts that share a Redis may have other tags, or another CDN. Undefined if nothing names the CDN. */
function cdnIdOf(settings: Settings): string | undefined {
  const urls = purgeUrlsOf(settings);
  const machine = urls.some((url) => isLoopback(new URL(url))) ? hostname() : '';
  return urls[0] && sha256([cdnTag(tags.all, settings), machine, ...urls].join(' ')).slice(0, 16);
}

/**
 * Has a publish purged by one instance. The instances tell each other what they have purged, and
 * when. One purges a tag only if nobody has since it stopped offering the old content. So a purge
 * is repeated only when it came too early for a slow instance, or for one that was cut off. If
 * it fails, or its instance ends, another takes it over.
 */
export function createPurgeOnce(
  purge: Purge,
  settings: Settings,
  redis: Redis | undefined,
): PurgeOnce {
  const [purged, claimed] = [createChangeLog(), createChangeLog()];
  const cdn = cdnIdOf(settings);
  if (redis && cdn) {
    void shareChanges(purged, redis, `masthead:${cdn}:purges`);
    void shareChanges(claimed, redis, `masthead:${cdn}:claims`);
  }
  const delayMs = randomInt(...HEAD_START_MS);
  const gathered = new Map<string, number>();
  let next: Promise<void> | undefined;
  let lastAddedAt = 0;

  async function purgeClaimed(due: string[], listed: string[]): Promise<void> {
    const dueAt = (at: number): Change[] => due.map((tag) => [tag, at]);
    const claim = (): void => claimed.record(dueAt(claimed.now()), 'here');
    const [startedAt, claiming] = [purged.now(), setInterval(claim, CLAIM_MS)];
    claim();
    const isDone = await inSpan('purge', () => purge(listed)).finally(() =>
      clearInterval(claiming),
    );
    if (isDone !== false) purged.record(dueAt(startedAt), 'here');
  }

  async function gatherAndPurge(): Promise<void> {
    const deadline = performance.now() + GATHER_LIMIT_MS;
    await sleep(QUIET_MS);
    const timeLeft = (): number => Math.min(lastAddedAt + QUIET_MS, deadline) - performance.now();
    while (timeLeft() > 0) await sleep(timeLeft());
    const due = [...gathered].flatMap(([tag, at]) => (purged.changedSince([tag], at) ? [] : tag));
    gathered.clear();
    next = undefined;
    const listed = tagsToPurge(due, settings);
    if (listed.length) await purgeClaimed(due, listed);
  }

  const isWithAnother = ([tag, at]: Change): boolean =>
    claimed.changedSince([tag], Date.now() - 2 * CLAIM_MS) && !purged.changedSince([tag], at);

  return async (changes, source) => {
    if (source !== 'here')
      do await sleep(delayMs);
      while (changes.some(isWithAnother));
    for (const [tag, at] of changes) gathered.set(tag, Math.max(at, gathered.get(tag) ?? at));
    lastAddedAt = performance.now();
    return (next ??= gatherAndPurge());
  };
}
