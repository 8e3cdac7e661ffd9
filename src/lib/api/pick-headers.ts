type HeaderValue = string | string[];

/** Only listed headers cross between a visitor and another server. */
export function pickHeaders(
  headers: object,
  names: readonly string[],
): Record<string, HeaderValue> {
  return Object.fromEntries(
    Object.entries(headers).filter(([name, value]) => names.includes(name) && value !== undefined),
  );
}
