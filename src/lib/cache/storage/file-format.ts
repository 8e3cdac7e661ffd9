import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { z } from 'zod';
import { formatRecord, parseRecord } from './record';

/*
 * A kept file is its bytes, then a record that describes them, then a line that says where that
 * record starts. Users keep these across releases, so a change needs a new version, and a reader
 * for this one.
 */
const VERSION = 1;
const LAST_LINE = /\nmasthead-file (\d+) (\d+)\n$/;
const MAX_TRAILER_BYTES = 2 ** 16;

const description = z.object({
  url: z.url(),
  headers: z.record(z.string(), z.string()),
  sha256: z.string(),
});

export interface FileFacts extends z.infer<typeof description> {
  /** When its download began, in epoch milliseconds. */
  since: number;
  size: number;
}

/** What follows the bytes. It comes last, since their hash is known only at the end of a download. */
export async function formatTrailer(name: string, facts: FileFacts): Promise<string> {
  const { since, size, url, headers, sha256 } = facts;
  const record = await formatRecord(name, { since, value: { url, headers, sha256 } });
  return `${record}\nmasthead-file ${VERSION} ${size}\n`;
}

/** Throws an error that says what is wrong with the file. */
export async function readTrailer(
  name: string,
  file: FileHandle,
  length: number,
): Promise<FileFacts> {
  async function textFrom(position: number): Promise<string> {
    const { buffer } = await file.read({ buffer: Buffer.alloc(length - position), position });
    return buffer.toString();
  }
  const [, version, digits] = LAST_LINE.exec(await textFrom(Math.max(0, length - 64))) ?? [];
  if (!version) throw new Error('it is damaged, or is no kept file');
  if (Number(version) !== VERSION) throw new Error(`it has format version ${version}`);
  const size = Number(digits);
  if (!size || size >= length || length - size > MAX_TRAILER_BYTES)
    throw new Error('it is damaged');
  const { since, value } = parseRecord(name, await textFrom(size));
  const { data } = description.safeParse(value);
  if (!data) throw new Error('it is damaged');
  return { ...data, since, size };
}

export async function checkBytes(file: FileHandle, { size, sha256 }: FileFacts): Promise<void> {
  const hash = createHash('sha256');
  for await (const chunk of file.createReadStream({ start: 0, end: size - 1, autoClose: false }))
    hash.update(chunk as Buffer);
  if (hash.digest('hex') !== sha256) throw new Error('it is damaged');
}
