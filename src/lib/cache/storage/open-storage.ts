import type { Logger } from '../../core/log';
import type { Settings } from '../../core/settings';
import { orAfter } from '../../core/time';
import type { ChangeLog } from '../change-log';
import type { AnswerStore } from '../lookup';
import { createAnswerStore } from './answer-store';
import { createDiskBackend } from './disk';
import { createMemoryEditingStore, type EditingStore, shareEditingStore } from './editing-store';
import { createFileStore, type FileStore } from './file-store';
import { saveChanges, shareChanges } from './keep-changes';
import { connectRedis, type Redis } from './redis';
import { createRedisBackend } from './redis-backend';

/** What outlives the process, and what instances share. */
export interface Storage {
  answers: AnswerStore;
  /** On this instance's disk only, as the optimized images are. */
  imageVersions: AnswerStore;
  /** Undefined when nothing is written to disk. Each has its own room, so pictures push out no sitemap. */
  media: FileStore | undefined;
  sitemaps: FileStore | undefined;
  editing: EditingStore;
  redis: Redis | undefined;
  /** Finishes the writes that are under way. */
  close(): Promise<void>;
}

/** How long startup waits for Redis before it continues without it. */
const CONNECT_LIMIT_MS = 500;
const MB = 2 ** 20;

/** `cmsId` tells this CMS's answers from another's. */
export function openStorage(
  settings: Settings,
  cmsId: string,
  changeLog: ChangeLog,
  log: Logger,
): Storage {
  const { CACHE_DIR, CACHE_DISK_MB, REDIS_URL } = settings;
  const prefix = `masthead:${cmsId}`;
  const onDisk = (folder: string, megabytes: number): ReturnType<typeof createDiskBackend>[] =>
    CACHE_DISK_MB ? [createDiskBackend(`${CACHE_DIR}/${folder}`, megabytes * MB, log)] : [];

  const changes = createAnswerStore({ backends: onDisk('changes', 1), cmsId, log });
  const redis = REDIS_URL ? connectRedis(REDIS_URL, prefix, log) : undefined;
  const shared = redis && shareChanges(changeLog, redis, prefix);
  const ready = Promise.all([
    saveChanges(changeLog, changes),
    shared && redis.loaded.then(() => orAfter(CONNECT_LIMIT_MS, shared, undefined)),
  ]);
  const backends = [
    ...onDisk('answers', CACHE_DISK_MB),
    ...(redis ? [createRedisBackend(redis, prefix)] : []),
  ];
  const answers = createAnswerStore({ backends, cmsId, log, ready });
  const forImages = onDisk('image-versions', CACHE_DISK_MB / 16);
  const imageVersions = createAnswerStore({ backends: forImages, cmsId, log, ready });
  const filesIn = (folder: string, megabytes: number): FileStore | undefined =>
    CACHE_DISK_MB
      ? createFileStore({ folder: `${CACHE_DIR}/${folder}`, maxBytes: megabytes * MB, log, ready })
      : undefined;
  const inMemory = createMemoryEditingStore(settings.EDITING_MAX_BODY_MB);

  return {
    answers,
    imageVersions,
    media: filesIn('media', CACHE_DISK_MB / 2),
    sitemaps: filesIn('sitemaps', CACHE_DISK_MB / 4),
    redis,
    editing: redis ? shareEditingStore(inMemory, redis, prefix, ready) : inMemory,
    async close() {
      await Promise.all([answers.flush(), imageVersions.flush(), changes.flush()]);
      redis?.close();
    },
  };
}
