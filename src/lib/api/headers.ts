import type { ServerResponse } from 'node:http';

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

/** Node has a method for this, but the response that the image optimizer passes in does not. */
export function setHeaders(
  response: ServerResponse,
  headers: Readonly<Record<string, HeaderValue>>,
): void {
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
}
