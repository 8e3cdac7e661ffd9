import type { IncomingMessage, ServerResponse } from 'node:http';
import type { EncodedCache } from './encoded-cache';
import { encode, type Encoding, encodingFor } from './encodings';

type Chunk = string | Uint8Array;
type Callback = () => void;

const COMPRESSIBLE = /^text\/(?!event-stream)|json|javascript|xml/i;
/** Under this, it fits in one packet anyway. */
const MIN_BYTES = 1024;
/** A stream is gathered and compressed only if it says that it is this small. */
const MAX_FILE_BYTES = 2 * 2 ** 20;

const headerOf = (response: ServerResponse, name: string): string =>
  String(response.getHeader(name) ?? '');

const isCompressible = (response: ServerResponse): boolean =>
  COMPRESSIBLE.test(headerOf(response, 'content-type')) &&
  !headerOf(response, 'cache-control').includes('no-transform');

/** To be called as the headers go out. A 304 has no type, but stands for an answer that may vary. */
export function varyByEncoding(response: ServerResponse): void {
  if (response.statusCode === 304 || isCompressible(response))
    response.appendHeader('vary', 'Accept-Encoding');
}

const mayEncode = (response: ServerResponse): boolean =>
  !response.headersSent &&
  response.statusCode !== 206 &&
  !response.hasHeader('content-encoding') &&
  isCompressible(response);

function encoded(
  response: ServerResponse,
  body: string | Buffer,
  encoding: Encoding,
  cache: EncodedCache,
): Buffer | Promise<Buffer> {
  const etag = headerOf(response, 'etag');
  const isKept = etag && !headerOf(response, 'cache-control').includes('no-store');
  return isKept ? cache.get(etag, body, encoding) : encode(body, encoding, 'quick');
}

/** Compresses the answer. Next would do so anew for each request, which is most of a cached page's cost. */
export function compress(
  request: IncomingMessage,
  response: ServerResponse,
  cache: EncodedCache,
): void {
  const encoding = request.method === 'HEAD' ? undefined : encodingFor(request);
  if (!encoding) return;
  const write = response.write.bind(response) as (...parts: unknown[]) => boolean;
  const end = response.end.bind(response) as (...parts: unknown[]) => ServerResponse;
  let gathered: Buffer[] | false | undefined;
  let isEnding = false;

  const asBuffer = (chunk: Chunk, charset: unknown): Buffer =>
    typeof chunk === 'string'
      ? Buffer.from(chunk, typeof charset === 'string' ? (charset as BufferEncoding) : 'utf8')
      : Buffer.from(chunk);
  const callbackIn = (parts: unknown[]): Callback | undefined =>
    parts.find((part) => typeof part === 'function') as Callback | undefined;

  response.write = (chunk: Chunk, ...rest: unknown[]) => {
    gathered ??=
      mayEncode(response) && Number(response.getHeader('content-length')) <= MAX_FILE_BYTES && [];
    if (!gathered) return write(chunk, ...rest);
    gathered.push(asBuffer(chunk, rest[0]));
    callbackIn(rest)?.();
    return true;
  };

  response.end = (...parts: unknown[]) => {
    if (isEnding) return response;
    const [first, charset] = parts;
    const last = typeof first === 'string' || first instanceof Uint8Array ? first : '';
    const isPlainText = typeof last === 'string' && !gathered && typeof charset !== 'string';
    const body = isPlainText ? last : Buffer.concat([...(gathered || []), asBuffer(last, charset)]);
    if (body.length < MIN_BYTES || !mayEncode(response))
      return gathered ? end(body, callbackIn(parts)) : end(...parts);

    const bytes = encoded(response, body, encoding, cache);
    response.setHeader('content-encoding', encoding);
    if (Buffer.isBuffer(bytes)) {
      response.setHeader('content-length', bytes.length);
      return end(bytes, callbackIn(parts));
    }
    // Next must see that the request has its answer.
    isEnding = true;
    response.removeHeader('content-length');
    response.writeHead(response.statusCode);
    bytes.then(
      (ready) => end(ready, callbackIn(parts)),
      (error: Error) => response.destroy(error),
    );
    return response;
  };
}
