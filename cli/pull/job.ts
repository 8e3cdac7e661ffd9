import type { SiteLoaders } from '../../src/lib/page-props/load-component-data';
import type { Folder } from './folder';
import type { Journal } from './journal';
import type { Remote } from './remote';
import type { Secrets } from '../../src/lib/project/secrets';

/** What the steps of one pull share. */
export interface Job {
  remote: Remote;
  loaders: SiteLoaders;
  folder: Folder;
  journal: Journal;
  secrets: Secrets;
  /** The downloads of this run, by file, since many pages name the same one. */
  downloads: Map<string, Promise<void>>;
  /** The loaders' queries of this run, by file. */
  queries: Map<string, Promise<unknown>>;
  /** Reports something that is missing from the copy, and that a retry would not fetch. */
  warn(message: string): void;
}

/** Whether an unfinished pull has already dealt with the file. */
export const isDone = (file: string, { journal, folder }: Job): boolean =>
  journal.isDone(file) && folder.has(file);
