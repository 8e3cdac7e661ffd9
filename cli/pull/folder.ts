import * as fs from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { sha256 } from '../../src/lib/core/hashes';
import type { Journal } from './journal';
import type { Secrets } from '../../src/lib/project/secrets';

export type Outcome = 'written' | 'unchanged' | 'kept' | 'removed';

/** The content folder as a pull may change it. Files are named from its root, with forward slashes. */
export interface Folder {
  root: string;
  /** What has become of each file in this run. */
  outcomes: Map<string, Outcome>;
  has(file: string): boolean;
  /** `rival` is a file that may stand for the same thing under another name. */
  write(file: string, content: string | Buffer, rival?: string): void;
  remove(file: string): void;
}

/** Git may change line endings and Prettier may lay JSON out anew. Neither is an edit. */
function fingerprint(file: string, bytes: Buffer): string {
  let content: string | Buffer = bytes;
  if (/\.(json|yaml)$/.test(file) && !file.startsWith('_media/')) {
    content = bytes.toString().replaceAll('\r\n', '\n');
    try {
      if (file.endsWith('.json')) content = JSON.stringify(JSON.parse(content));
    } catch {
      // Only an edit makes it invalid, and its text then differs too.
    }
  }
  return sha256(content).slice(0, 32);
}

const nearestExisting = (path: string): string =>
  fs.existsSync(path) ? path : nearestExisting(dirname(path));

export function openFolder(dir: string, journal: Journal, secrets: Secrets): Folder {
  const root = fs.realpathSync(dir);
  const outcomes = new Map<string, Outcome>();

  /** Names are made safe before they come here. This also catches links, and a journal that was tampered with. */
  function locate(file: string): string {
    const path = resolve(root, file);
    const parent = fs.realpathSync(nearestExisting(dirname(path)));
    if (!(parent + sep).startsWith(root + sep)) throw new Error(`${file} leads outside ${dir}`);
    return path;
  }

  const has = (file: string): boolean =>
    fs.lstatSync(locate(file), { throwIfNoEntry: false }) !== undefined;

  /** Undefined if there is no such file. A link or a folder matches no hash. */
  function hashOnDisk(file: string): string | undefined {
    if (!has(file)) return undefined;
    const path = locate(file);
    return fs.lstatSync(path).isFile() ? fingerprint(file, fs.readFileSync(path)) : '';
  }

  function remove(file: string): void {
    const present = hashOnDisk(file);
    if (present !== undefined) {
      if (!journal.wrote(file, present)) return void outcomes.set(file, 'kept');
      fs.rmSync(locate(file));
      outcomes.set(file, 'removed');
    }
    journal.forget(file);
  }

  function write(file: string, content: string | Buffer, rival?: string): void {
    const bytes = Buffer.from(content);
    if (secrets.areIn(file) || secrets.areIn(bytes.toString('latin1')))
      throw new Error(`${file} would hold a key, so it is not stored`);
    if (rival && rival !== file && has(rival)) {
      // Two files for one thing would be a fault in the content.
      remove(rival);
      if (has(rival)) return remove(file);
    }
    const [hash, present] = [fingerprint(file, bytes), hashOnDisk(file)];
    if (present === hash) return void outcomes.set(file, outcomes.get(file) ?? 'unchanged');
    if (present !== undefined && !journal.wrote(file, present))
      return void outcomes.set(file, 'kept');

    const path = locate(file);
    fs.mkdirSync(dirname(path), { recursive: true });
    // A running local CMS must never read half a file.
    const partial = join(dirname(path), `.${hash}.tmp`);
    fs.rmSync(partial, { force: true });
    fs.writeFileSync(partial, bytes, { flag: 'wx' });
    journal.writing(file, hash, () => fs.renameSync(partial, path));
    outcomes.set(file, 'written');
  }

  return { root, outcomes, has, write, remove };
}
