import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import type { Logger } from '../../core/log';
import type { Backend } from './answer-store';
import { openFolder, roomFor, temporaryName } from './folder';
import { isNewerRecord } from './record';

/** A folder with a file for each record. Past `maxBytes`, the least recently used are deleted. */
export function createDiskBackend(folder: string, maxBytes: number, log: Logger): Backend {
  const { pathOf, remove, warn, warnUnlessAbsent, list } = openFolder(folder, 'answers', log);
  const files = new LRUCache<string, true>({
    maxSize: maxBytes,
    dispose: (_, name, reason) => void (reason === 'evict' && remove(name)),
  });

  async function indexFiles(): Promise<void> {
    const found = await list();
    for (const { name, stats } of found.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs)) {
      const size = roomFor(stats.size);
      if (size > maxBytes) await remove(name);
      else files.set(name, true, { size });
    }
  }
  const indexed = indexFiles();

  function read(id: string): Promise<string | undefined> {
    files.get(id);
    return readFile(/* turbopackIgnore: true */ pathOf(id), 'utf8').catch(warnUnlessAbsent);
  }

  return {
    name: folder,
    isOwn: true,
    read,

    async write(id, text, since) {
      await indexed;
      const size = roomFor(Buffer.byteLength(text));
      if (size > maxBytes)
        return warn(new Error(`An answer of ${size} bytes is over CACHE_DISK_MB`));
      if (files.has(id) && isNewerRecord((await read(id)) ?? '', since)) return;
      const temporary = temporaryName(id);
      try {
        await mkdir(/* turbopackIgnore: true */ folder, { recursive: true });
        await writeFile(/* turbopackIgnore: true */ pathOf(temporary), text);
        await rename(/* turbopackIgnore: true */ pathOf(temporary), pathOf(id));
        // The cache takes a new size only with a new entry.
        files.delete(id);
        files.set(id, true, { size });
      } catch (error) {
        warn(error);
        await remove(temporary);
      }
    },
  };
}
