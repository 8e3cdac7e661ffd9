import type { IncomingMessage } from 'node:http';
import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import { type Encoding, ENCODINGS } from '../cache/encodings';

// Clients send only a few different values, and reading one costs more than sending a page's headers.
const byHeader = new LRUCache<string, Encoding[]>({
  max: 100,
  memoMethod(header) {
    const headers = { 'accept-encoding': header };
    const accepted = new Negotiator({ headers }).encodings([...ENCODINGS]);
    return ENCODINGS.filter((encoding) => accepted.includes(encoding));
  },
});

/** The best encoding that the client takes. */
export function encodingFor({ headers }: IncomingMessage): Encoding | undefined {
  const header = headers['accept-encoding'];
  return header ? byHeader.memo(header)[0] : undefined;
}
