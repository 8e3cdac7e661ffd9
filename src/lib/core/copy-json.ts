/** A deep copy of a value from JSON. It shares the strings, which `structuredClone` would copy at ten times the cost. */
export function copyJson<Value>(value: Value): Value {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map(copyJson) as Value;
  const copy = { ...value };
  for (const key in copy) copy[key] = copyJson(copy[key]);
  return copy;
}
