import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Policy } from '@/lib/headers/policy';
import type { Runtime } from '@/lib/runtime';

export const policyFor = (
  { method = '', url = '', headers }: IncomingMessage,
  runtime: Runtime,
): Policy =>
  runtime.headerPolicy({
    method,
    path: url.split('?', 1)[0] ?? '',
    isSecure: false,
    header: (name) => headers[name]?.toString(),
  });

export function setPolicyHeaders(response: ServerResponse, { headers }: Policy): void {
  for (const [name, value] of headers) {
    if (name === 'vary') response.appendHeader(name, value);
    else if (!response.hasHeader(name)) response.setHeader(name, value);
  }
}
