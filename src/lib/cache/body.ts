import { createHash } from 'node:crypto';
import { encode, type Encoding } from './encodings';

/** What is sent for a page or its data. The bytes lie outside the heap. */
export interface Body {
  bytes: Buffer;
  /** It is weak, since it stands for every encoding. */
  etag(): string;
  /** Compresses on the first call, and gives the bytes at once after that. */
  encoded(encoding: Encoding): Buffer | Promise<Buffer>;
  /** The bytes of the compressed forms so far. */
  encodedSize(): number;
}

/** Brotli's best level saves about a seventh, and takes as long as some thousands of answers. */
export const USES_UNTIL_HOT = 100;

// One at a time, so that the thread pool stays free for files and for first compressions.
let isBusyAtBest = false;

/** A small result is a slice of a larger buffer, all of which would be kept. */
const alone = (bytes: Buffer): Buffer =>
  bytes.length === bytes.buffer.byteLength ? bytes : Buffer.from(new Uint8Array(bytes).buffer);

/** `onGrowth` is called when a compressed form has been added. */
export function createBody(given: Buffer, onGrowth?: () => void): Body {
  const bytes = alone(given);
  const forms: Partial<Record<Encoding, Buffer | Promise<Buffer>>> = {};
  let etag: string | undefined;
  let usesLeft = USES_UNTIL_HOT;

  async function add(encoding: Encoding, effort: 'quick' | 'best'): Promise<Buffer> {
    const form = (forms[encoding] = alone(await encode(bytes, encoding, effort)));
    onGrowth?.();
    return form;
  }

  function improve(): void {
    isBusyAtBest = true;
    usesLeft = Infinity;
    // If it fails, the quick form stays.
    void Promise.allSettled([add('br', 'best')]).then(() => (isBusyAtBest = false));
  }

  return {
    bytes,
    etag: () => (etag ??= `W/"${createHash('sha1').update(bytes).digest('base64url')}"`),
    encoded(encoding) {
      if (encoding === 'br' && --usesLeft <= 0 && !isBusyAtBest) improve();
      return (forms[encoding] ??= add(encoding, 'quick'));
    },
    encodedSize: () =>
      Object.values(forms).reduce((sum, form) => sum + ('length' in form ? form.length : 0), 0),
  };
}
