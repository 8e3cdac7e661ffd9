import type { Readable } from 'node:stream';

/** An SVG may start with a declaration, a doctype and comments. */
const HEAD_BYTES = 1024;

const SIGNATURES: [type: string, start: RegExp][] = [
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/png', /^\x89PNG\r\n/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/avif', /^.{4}ftypavi[fs]/s],
  ['image/svg+xml', /^(\xef\xbb\xbf)?\s*(<\?[^>]*>\s*|<!--[^>]*>\s*)*<(svg[\s>]|!DOCTYPE svg)/],
];

/** Reads a stream's first bytes, and puts them back. */
export function peek(stream: Readable, bytes: number): Promise<Buffer | null> {
  if (stream.destroyed) return Promise.resolve(null);
  return new Promise((resolve) => {
    function finish(head: Buffer | null): void {
      stream.off('readable', tryToRead).off('close', onClose).off('error', onClose);
      if (head) stream.unshift(head);
      resolve(head);
    }
    function tryToRead(): void {
      const head = stream.read(bytes) as Buffer | null;
      if (head) finish(head);
    }
    const onClose = (): void => finish(null);
    stream.on('readable', tryToRead).on('close', onClose).on('error', onClose);
    tryToRead();
  });
}

/** The type of an image that its server did not name. Undefined for any other file. */
export async function sniffImageType(body: Readable): Promise<string | undefined> {
  const head = (await peek(body, HEAD_BYTES))?.toString('latin1') ?? '';
  return SIGNATURES.find(([, start]) => start.test(head))?.[0];
}
