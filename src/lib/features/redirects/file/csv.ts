import { InvalidRuleError, type Rule, type RuleStatus } from '../rule';
import { withScheme } from '../target';
import { BY_POSITION, type Column, type Columns, readHeader } from './csv-columns';
import { readTable, type TableRow } from './csv-table';
import { fromRouteSyntax } from './route-syntax';
import { readStatus, type Row, RuleFileError, splitHost } from './row';

const DELIMITERS = [',', ';', '\t', '|'];
/** The delimiter and the header are looked for in this many lines. */
const OPENING_LINES = 50;
const ROUTE_SYNTAX = /^\/(.*\/)?:[a-z]|<\*>/i;
const URL_LIKE = /^(\/|\^|https?:|www\.)/i;

// A spreadsheet writes TRUE and FALSE in its own language.
const YES = /^(yes|y|true|on|1|x|ja|wahr|sand|vrai|oui)$/i;
const NO = /^(no|n|false|off|0|nej|nein|falsch|falsk|faux|non)$/i;

function readFlag(name: string, cell: string): boolean {
  if (!cell || YES.test(cell)) return true;
  if (NO.test(cell)) return false;
  throw new InvalidRuleError(`${name} must be yes or no, and is "${cell}"`);
}

function statusOf(status: string, permanent: string): RuleStatus {
  if (status) return readStatus(status);
  return readFlag('permanent', permanent) ? 301 : 302;
}

function readRow(
  { cells, hasOpenQuote }: TableRow,
  columns: Columns,
  width: number,
): Omit<Rule, 'origin'> {
  const cell = (column: Column): string => cells[columns[column] ?? -1] ?? '';
  if (hasOpenQuote || `${cell('source')}${cell('target')}`.includes('\n')) {
    throw new InvalidRuleError('a quote is not closed on its line');
  }
  if (cells.slice(width).some(Boolean)) {
    throw new InvalidRuleError(
      'the row has more cells than the header; quote a cell that holds the delimiter',
    );
  }
  const { path: source } = splitHost(cell('source'));
  const target = withScheme(cell('target'));
  // A file may leave the first slash off all its paths, but a note such as `TODO` is no target.
  const areBare =
    /^[\w./-]+$/.test(source) && !source.startsWith('/') && /^[a-z][\w/-]*$/.test(target);
  if (!areBare && ![source, target].some((text) => URL_LIKE.test(text))) {
    throw new InvalidRuleError('the row holds no path or URL');
  }
  const status = statusOf(cell('status'), cell('permanent'));
  if (status !== 410 && target && !areBare && !/^(\/|\$|https?:)/i.test(target)) {
    throw new InvalidRuleError(`the target "${target}" must start with / or https://`);
  }
  const usesRouteSyntax = ROUTE_SYNTAX.test(source) || /:splat|\/\*$/.test(target);
  return {
    ...(usesRouteSyntax ? fromRouteSyntax(source, target) : { pattern: source, target }),
    status,
    keepsQuery: readFlag('keep query', cell('keepQuery')),
    keepsLanguage: readFlag('keep language', cell('keepLanguage')),
    locale: cell('language') || undefined,
    site: cell('site') || undefined,
    host: cell('host').toLowerCase() || undefined,
  };
}

const holdsRule = ({ cells }: TableRow): boolean => cells.some((cell) => URL_LIKE.test(cell));
const isHeader = ({ cells, line }: TableRow): boolean => readHeader(cells, line) !== undefined;

/** The delimiter that shows a header, else the one that splits the most rows into two URLs. */
export function findDelimiter(text: string): { delimiter: string; hasHeader: boolean } {
  const opening = text.trimStart().split('\n', OPENING_LINES).join('\n');
  const tried = DELIMITERS.map((delimiter) => {
    const rows = readTable(opening, delimiter);
    const pairs = rows.filter(({ cells }) => URL_LIKE.test(cells[1] ?? '')).length;
    return { delimiter, hasHeader: rows.some(isHeader), pairs };
  });
  return (
    tried.find(({ hasHeader }) => hasHeader) ?? tried.reduce((a, b) => (b.pairs > a.pairs ? b : a))
  );
}

export function csvRows(text: string): Row[] {
  const table = readTable(text, findDelimiter(text).delimiter);
  const header = table.slice(0, OPENING_LINES).find(isHeader);
  const columns = (header && readHeader(header.cells, header.line)) ?? BY_POSITION;
  const firstRule = table.find(holdsRule);
  // What stands above the header, or above the first rule, is a title.
  const firstLine = (header ?? firstRule)?.line ?? 0;
  const isTitle = (row: TableRow): boolean =>
    row.line < firstLine &&
    !(URL_LIKE.test(row.cells[0] ?? '') && URL_LIKE.test(row.cells[1] ?? ''));
  const width = header?.cells.length ?? 3;

  if (!header && firstRule && firstRule.cells.slice(2).some((cell) => URL_LIKE.test(cell))) {
    throw new RuleFileError('no header names the source and target columns', firstRule.line);
  }

  return table
    .filter((row) => !isTitle(row) && !row.cells[0]?.startsWith('#'))
    .filter((row) => holdsRule(row) || !isHeader(row))
    .map((row) => ({ line: row.line, read: () => readRow(row, columns, width) }));
}
