import { CmsAnswerError } from './errors';

interface Page<Row> {
  pageInfo: { hasNext: boolean | null; endCursor: string | null };
  results: (Row | null)[] | null;
}

/** Follows a paged query to its end. A list that is null from the start is empty. */
export async function allPages<Row>(
  fetchPage: (after: string) => Promise<Page<Row> | null | undefined>,
): Promise<Row[]> {
  const rows: Row[] = [];
  const cursors = new Set<string>();
  for (let after = ''; !cursors.has(after);) {
    cursors.add(after);
    const page = await fetchPage(after);
    if (!page && after) throw new CmsAnswerError('A paged list broke off before its end');
    rows.push(...(page?.results ?? []).filter((row) => row !== null));
    if (!page?.pageInfo.hasNext) return rows;
    after = page.pageInfo.endCursor ?? '';
  }
  throw new CmsAnswerError('A paged list repeats its cursor');
}
