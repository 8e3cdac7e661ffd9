import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';

export const ENCODINGS = ['br', 'gzip'] as const;
export type Encoding = (typeof ENCODINGS)[number];

/** Brotli at 5 takes about as long as gzip at 6. At its best it takes forty times longer. */
const LEVELS = { quick: { br: 5, gzip: 6 }, best: { br: 11, gzip: 9 } };

/** Runs on Node's thread pool, so other requests go on meanwhile. */
export function encode(
  body: string | Buffer,
  encoding: Encoding,
  effort: keyof typeof LEVELS,
): Promise<Buffer> {
  const level = LEVELS[effort][encoding];
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: level,
    [constants.BROTLI_PARAM_SIZE_HINT]: body.length,
  };
  return encoding === 'br'
    ? promisify(brotliCompress)(body, { params })
    : promisify(gzip)(body, { level });
}
