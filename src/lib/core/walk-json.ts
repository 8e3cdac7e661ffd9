/** Calls `visit` with each string in a value from JSON, and the key that it stands under. */
export function forEachText(
  value: unknown,
  visit: (text: string, key: string) => void,
  key = '',
): void {
  if (typeof value === 'string') return visit(value, key);
  if (typeof value !== 'object' || !value) return;
  for (const name in value) forEachText(value[name as keyof typeof value], visit, name);
}
