import { createHash } from 'node:crypto';
import type { Readable } from 'node:stream';
import axios from 'axios';
import { createAnswerCache } from '../../cache/answer-cache';
import type { ChangeLog } from '../../cache/change-log';
import type { AnswerStore, Cached } from '../../cache/lookup';
import { tags } from '../../cache/tags';
import { sha256 } from '../../core/hashes';
import type { Logger } from '../../core/log';
import type { Settings } from '../../core/settings';
import { orAfter } from '../../core/time';

interface Version {
  id: string;
  etag?: string;
  cacheControl?: string;
}

/** Looks up the current version of an image at its source. Undefined if that fails and none is cached. */
export type ImageVersions = (url: URL) => Promise<Cached<Version | null> | undefined>;

interface Dependencies {
  settings: Settings;
  changeLog: ChangeLog;
  log: Logger;
  store: AnswerStore;
  /** Versions have their own cache, so that made-up image URLs cannot evict layouts. */
  maxBytes: number;
}

/** The most that Next's optimizer takes. */
const MAX_IMAGE_BYTES = 50 * 2 ** 20;
/** How long a visitor waits for a check when the image is known already. */
const RECHECK_WAIT_MS = 700;

async function hashOf(body: Readable): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of body) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/** Null when there is no such image. The body is read only if the source sends no ETag. */
async function fetchVersion(
  url: URL,
  known: Version | null | undefined,
  timeoutMs: number,
): Promise<Version | null> {
  const { status, headers, data } = await axios.get<Readable>(url.href, {
    headers: { 'if-none-match': known?.etag, 'accept-encoding': 'identity' },
    responseType: 'stream',
    maxContentLength: MAX_IMAGE_BYTES,
    maxRedirects: 0,
    validateStatus: null,
    signal: AbortSignal.timeout(timeoutMs),
  });
  try {
    if (status === 304 && known) return known;
    if (status >= 500 || status === 429) throw new Error(`HTTP ${status}`);
    if (status !== 200) return null;
    const etag = typeof headers.etag === 'string' ? headers.etag : undefined;
    const cacheControl = headers['cache-control']?.toString();
    return { id: (etag ? sha256(etag) : await hashOf(data)).slice(0, 16), etag, cacheControl };
  } finally {
    data.destroy();
  }
}

export function createImageVersions({ settings, ...options }: Dependencies): ImageVersions {
  const { PAGE_TTL, CMS_TIMEOUT_MS } = settings;
  const versions = createAnswerCache(options);
  return (url) => {
    const lookup = versions.lookup<Version | null>({
      key: url.href,
      ttlSeconds: PAGE_TTL,
      tagsOf: () => [tags.media],
      fetch: (_, known) =>
        fetchVersion(url, known, 3 * CMS_TIMEOUT_MS).catch(({ message }: Error) => {
          // Axios's own error holds the whole exchange.
          throw new Error(`An image could not be checked: ${message}`);
        }),
    });
    const checked = lookup.fresh({
      isAwaited: () => true,
      deadline: Date.now() + RECHECK_WAIT_MS,
    });
    return orAfter(CMS_TIMEOUT_MS, checked, undefined).catch(() => undefined);
  };
}
