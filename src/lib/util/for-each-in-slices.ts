import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 5;

/** Works through a long list, and lets waiting requests run every few milliseconds. */
export async function forEachInSlices<Item>(
  items: readonly Item[],
  visit: (item: Item, index: number) => unknown,
): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const [index, item] of items.entries()) {
    visit(item, index);
    if (performance.now() < sliceEnd) continue;
    await setImmediate();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
