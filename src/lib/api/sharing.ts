import type { ServerResponse } from 'node:http';

export const isPrivate = (response: ServerResponse): boolean =>
  String(response.getHeader('cache-control')).includes('private');

/** Lets caches keep an answer, unless the chain has said that it is for one visitor. */
export function allowSharing(response: ServerResponse, cacheControl: string): void {
  if (!isPrivate(response)) response.setHeader('cache-control', cacheControl);
}

/** For a file of someone else's making, which must run no script on our origin. */
export const SANDBOX = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";
