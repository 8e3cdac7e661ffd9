import { executionAsyncResource } from 'node:async_hooks';
import { setFlagsFromString } from 'node:v8';

const keptTicks: object[] = [];

/** Call it early, before the first full collection. */
export function tuneV8(): void {
  // With room to spare, V8 lets the heap grow to four times what is held before it collects.
  setFlagsFromString('--heap-growing-percent=40');
  // A full collection that finds no tick alive drops their hidden class. From then on V8 builds
  // each tick the slow way, and Node makes several for each request. So one is kept.
  process.nextTick(() => keptTicks.push(executionAsyncResource()));
}
