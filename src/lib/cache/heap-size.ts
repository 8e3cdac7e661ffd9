const SAMPLES = 1000;
const WORD = 8;
const NOT_LATIN_1 = /[^\0-\xff]/;

/** A very long list is sampled, since walking all of it would hold up requests. */
function sizeOfItems(items: readonly unknown[]): number {
  const step = Math.ceil(items.length / SAMPLES) || 1;
  let sum = 0;
  for (let index = 0; index < items.length; index += step) sum += WORD + heapSize(items[index]);
  return sum * step;
}

/** About how many bytes of V8's heap a value from JSON takes. */
export function heapSize(value: unknown): number {
  // One character beyond Latin-1 makes V8 spend two bytes on each.
  if (typeof value === 'string') return 3 * WORD + value.length * (NOT_LATIN_1.test(value) ? 2 : 1);
  if (typeof value !== 'object' || !value) return 0;
  if (Array.isArray(value)) return 6 * WORD + sizeOfItems(value);
  const values = Object.values(value);
  // An object with many keys is a hash table, and shares its keys with no other.
  const keys = values.length > 128 ? sizeOfItems(Object.keys(value)) + 4 * WORD * values.length : 0;
  return 6 * WORD + keys + sizeOfItems(values);
}
