import { getHeapStatistics } from 'node:v8';

const MB = 2 ** 20;
const USUAL_CACHE_MB = 160;

export const heapLimit = (): number => getHeapStatistics().heap_size_limit;

/** The default of `CACHE_MEMORY_MB`. It leaves room for Next, for renders and for garbage. */
export function defaultCacheMb(
  heap = heapLimit(),
  container = process.constrainedMemory(),
): number {
  // With no container, Node gives 0, undefined or 2 ** 64.
  const room = Math.min(heap / 3, (container || Infinity) / 5);
  return Math.max(Math.min(Math.floor(room / MB), USUAL_CACHE_MB), 16);
}
