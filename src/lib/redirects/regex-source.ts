import { decodeTypedPath } from '@/lib/routing/path';
import { escapeQueryText } from './query-forms';

/** An author's regular expression, mended, and what can be told from its text. */
export interface RegexSource {
  source: string;
  /** Text that every match starts with. */
  prefix: string;
  readsQuery: boolean;
  /** The query names that the expression spells out, in its order and lower-case. */
  queryNames: string[];
  hasNegation: boolean;
}

// An escape, a class, a group's opening, a count, a run of percent escapes, or one character.
const TOKEN =
  /\\.|\[\^?(?:\\.|[^\]\\])*\]|\(\?(?:<?[=!]|P?<\w+>|[a-z-]*[:)])|\{\d+(?:,\d*)?\}|(?:%[\da-f]{2})+|./gisu;
const QUERY_MARK = '\\?';

export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Authors rarely escape the `?` that starts a query, so it is told from a quantifier by its place. */
function startsQuery(tokens: readonly string[], at: number, isAnchored: boolean): boolean {
  const before = tokens[at - 1] ?? '';
  if (before === QUERY_MARK || tokens.slice(at + 1).includes(QUERY_MARK)) return false;
  const startsWithName = /^[\w-]+=/.test(tokens.slice(at + 1).join(''));
  return startsWithName || (!isAnchored && /^[\p{L}\d_-]$/u.test(before));
}

function decodedToken(token: string, inQuery: boolean): string[] {
  const text = decodeTypedPath(token);
  return [...(inQuery ? escapeQueryText(decodeURIComponent(text)) : text)].map(escapeRegex);
}

function mendedTokens(text: string): { tokens: string[]; readsQuery: boolean } {
  const written = text.match(TOKEN) ?? [];
  const isAnchored = written[0] === '^' || written.at(-1) === '$';
  const tokens: string[] = [];
  let inQuery = false;
  for (const [at, token] of written.entries()) {
    const mended: string =
      token === '?' && !inQuery && startsQuery(written, at, isAnchored) ? QUERY_MARK : token;
    inQuery ||= mended === QUERY_MARK || mended === '[?]' || /^\[(\\?\?&|&\\?\?)\]$/.test(mended);
    tokens.push(...(/^%../.test(mended) ? decodedToken(mended, inQuery) : [mended]));
  }
  // Sitecore adds a slash to the end of a pattern, even after a query.
  if (inQuery && tokens.at(-1) === '/') tokens.pop();
  return { tokens, readsQuery: inQuery };
}

function literalOf(token: string): string | undefined {
  if (/^\\[^\w?]$/.test(token)) return token.slice(1);
  return /^[^\\^$.*+?()[\]{}|]$/u.test(token) ? token : undefined;
}

function hasTopLevelChoice(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.some((token) => {
    if (token.startsWith('(')) depth += 1;
    if (token.endsWith(')') && !token.startsWith('\\')) depth -= 1;
    return token === '|' && depth === 0;
  });
}

function literalPrefix(tokens: readonly string[]): string {
  if (hasTopLevelChoice(tokens)) return '';
  let prefix = '';
  for (const [at, token] of tokens.entries()) {
    const literal = literalOf(token);
    if (literal === undefined || /^[?*{]/.test(tokens[at + 1] ?? '')) break;
    prefix += literal;
  }
  return prefix;
}

export function readRegexSource(text: string): RegexSource {
  const { tokens, readsQuery } = mendedTokens(text);
  // Matching is always against the whole path, which starts with a slash.
  if (tokens[0] === '^') tokens.shift();
  if (/^[\p{L}\d]$/u.test(tokens[0] ?? '')) tokens.unshift('/');
  const source = tokens.join('');
  const names = readsQuery ? [...source.matchAll(/[?&]([\w-]+)=/g)] : [];
  return {
    source,
    prefix: literalPrefix(tokens),
    readsQuery,
    queryNames: names.map(([, name = '']) => name.toLowerCase()),
    hasNegation: tokens.includes('(?!') || tokens.includes('(?<!'),
  };
}
