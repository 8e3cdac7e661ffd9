import type { Body } from './body';
import type { ChangeLog } from './change-log';
import { heapSize } from './heap-size';
import type { RenderRecord } from './render-record';
import type { StoredPage } from './stored-page';
import { tags } from './tags';

/** What a page was built from. */
export interface PageSources {
  tags: ReadonlySet<string>;
  /** False when it was built from a stale answer, because a refresh failed. */
  isFresh: boolean;
  /** True when a publish had changed one of those answers already. */
  isOutdated?: boolean;
  /** True when its layout has variants, whichever of them it shows. */
  hasVariants?: boolean;
  record?: RenderRecord;
}

export interface Build extends PageSources {
  /** When it began. */
  since: number;
  /** False if the page is a 404. */
  isFound?: boolean;
}

export interface PageEntry extends Build {
  /** It may show something that was deleted, so it is no fallback. */
  isWithdrawn?: boolean;
  value: StoredPage | null;
  expiresAt: number;
  usedAt: number;
  /** For a 404: the error page, as Next last rendered it for this URL. */
  errorPage?: { url: string; since: number; body: Body };
}

/** What an error page was built from is not known, so it lasts only this long, or until any publish. */
const ERROR_PAGE_MS = 5000;

export function errorPageOf(
  { errorPage }: PageEntry,
  url: string,
  changeLog: ChangeLog,
): Body | undefined {
  const isGood =
    errorPage?.url === url &&
    errorPage.since + ERROR_PAGE_MS > Date.now() &&
    !changeLog.changedSince([tags.any], errorPage.since);
  return isGood ? errorPage.body : undefined;
}

const sumOfBodies = ({ value, errorPage }: PageEntry, sizeOf: (body: Body) => number): number =>
  [value?.html, value?.data, errorPage?.body].reduce(
    (sum, body) => sum + (body ? sizeOf(body) : 0),
    0,
  );

export const encodedSizeOf = (entry: PageEntry): number =>
  sumOfBodies(entry, (body) => body.encodedSize());

export const sizeOf = (entry: PageEntry): number =>
  sumOfBodies(entry, (body) => body.bytes.length) +
  encodedSizeOf(entry) +
  heapSize([entry.value?.rest, entry.record]);
