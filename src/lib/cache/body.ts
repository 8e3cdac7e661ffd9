import { createHash } from 'node:crypto';
import { type Effort, encode, type Encoding } from './encodings';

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

interface Form {
  bytes: Buffer | Promise<Buffer>;
  effort: Effort;
  uses: number;
  isImproving?: boolean;
}

/** Many pages are asked for once, so each earns its compression. Brotli's best costs as much as a thousand answers. */
export const USES_FOR = { usual: 2, best: 100 };

// One at a time for each effort, so that the thread pool stays free for files and first answers.
const isBusy = { usual: false, best: false };

/** A small result is a slice of a larger buffer, all of which would be kept. */
const alone = (bytes: Buffer): Buffer =>
  bytes.length === bytes.buffer.byteLength ? bytes : Buffer.from(new Uint8Array(bytes).buffer);

/** `onGrowth` is called when a compressed form has been added. */
export function createBody(given: Buffer, onGrowth?: () => void): Body {
  const bytes = alone(given);
  const forms: Partial<Record<Encoding, Form>> = {};
  let etag: string | undefined;

  async function compress(encoding: Encoding, effort: Effort): Promise<Buffer> {
    const result = alone(await encode(bytes, encoding, effort));
    Object.assign(forms[encoding] ?? {}, { bytes: result });
    onGrowth?.();
    return result;
  }

  /** No request waits for this. If it fails, the present form stays. */
  function improveIfDue(form: Form, encoding: Encoding): void {
    const next = form.effort === 'fast' ? 'usual' : 'best';
    const isDue = form.effort !== 'best' && form.uses >= USES_FOR[next];
    if (!isDue || isBusy[next] || form.isImproving || !Buffer.isBuffer(form.bytes)) return;
    isBusy[next] = form.isImproving = true;
    form.effort = next;
    void Promise.allSettled([compress(encoding, next)]).then(() => {
      isBusy[next] = form.isImproving = false;
    });
  }

  return {
    bytes,
    etag: () => (etag ??= `W/"${createHash('sha1').update(bytes).digest('base64url')}"`),
    encoded(encoding) {
      const form = (forms[encoding] ??= {
        bytes: compress(encoding, 'fast'),
        effort: 'fast',
        uses: 0,
      });
      form.uses += 1;
      improveIfDue(form, encoding);
      return form.bytes;
    },
    encodedSize: () =>
      Object.values(forms).reduce(
        (sum, form) => sum + ('length' in form.bytes ? form.bytes.length : 0),
        0,
      ),
  };
}
