const SAMPLES = 1000;

/** The length of a value's JSON. A very long list is sampled, since writing it out would hold up requests. */
export function jsonSize(value: unknown): number {
  if (!Array.isArray(value)) return JSON.stringify(value).length;
  const step = Math.ceil(value.length / SAMPLES) || 1;
  return JSON.stringify(value.filter((_, index) => index % step === 0)).length * step;
}
