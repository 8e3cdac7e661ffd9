import { parse, type Token } from 'path-to-regexp';
import { literalPattern } from '../pattern';
import { escapeRegex, tokensOf } from '../regex-source';
import { InvalidRuleError, type Rule } from '../rule';

/** A query pair that a rule asks for. */
export interface QueryCondition {
  key: string;
  /** A regular expression. Its named groups become parameters of the target. */
  value: string;
}

const NAMED_GROUP = /^\(\?<(\w+)>$/;

/** Rewrites the wildcards of Netlify (`*`) and Amplify (`<*>`, `<name>`) as Next's parameters. */
const withNamedWildcards = (source: string): string =>
  source
    .replace(/<(\w+)>/g, ':$1')
    .replace(/\((?:\\.|[^()]|\([^()]*\))*\)\*?|:\w+\*|\\.|\}\*|(<\*>|\*)/g, (text, star) =>
      star ? ':splat(.*)' : text,
    );

function parseSource(source: string): Token[] {
  try {
    return parse(withNamedWildcards(source));
  } catch (error) {
    throw new InvalidRuleError(`the source cannot be read: ${(error as Error).message}`);
  }
}

function tokenToRegex(token: Token, next: Token | undefined, names: string[]): string {
  if (typeof token === 'string') return escapeRegex(token);
  const [before, after] = [escapeRegex(token.prefix), escapeRegex(token.suffix)];
  if (!token.pattern) return `(?:${before}${after})${token.modifier}`;
  names.push(String(token.name));
  // The library's default excludes `#` and `?`, and may look ahead. A path has neither.
  const isDefault = token.pattern.includes('[^\\/#\\?]');
  if (isDefault && !next && token.prefix === '/' && /[*+]/.test(token.modifier))
    return `/(.${token.modifier})`;
  const endsSegment = (typeof next === 'object' ? next.prefix : (next ?? '/')).startsWith('/');
  const one = isDefault ? `[^/]+${endsSegment ? '' : '?'}` : token.pattern;
  const repeats = /[*+]/.test(token.modifier);
  const whole = `${before}(${repeats ? `(?:${one})(?:${after}${before}(?:${one}))*` : one})${after}`;
  return /[*?]/.test(token.modifier) ? `(?:${whole})?` : whole;
}

function conditionToRegex({ key, value }: QueryCondition, names: string[]): string {
  const tokens = tokensOf(value.replace(/^\^|\$$/g, '')).map((token) => {
    const name = NAMED_GROUP.exec(token)?.[1];
    if (name) {
      names.push(name);
      return '(';
    }
    // A value ends at the next pair.
    return token === '.' ? '[^&]' : token.replace(/^\($/, '(?:');
  });
  return `${escapeRegex(key)}=(?:${tokens.join('')})`;
}

function withGroupNumbers(target: string, names: readonly string[]): string {
  const parameter = /(\/?):([a-z_]\w*)(?:[*+]|\?(?=\/|$))?/gi;
  return target
    .replace(/<\*>/g, ':splat')
    .replace(/<(\w+)>/g, ':$1')
    .replace(/(?<=\/)\*$/, (star) => (names.includes('splat') ? ':splat' : star))
    .replace(parameter, (text, slash: string, name: string) => {
      const group = names.lastIndexOf(name) + 1;
      if (group) return `${slash}\${${group}}`;
      if (slash) throw new InvalidRuleError(`the target names :${name}, which the source lacks`);
      return text;
    })
    .replace(/\\([():*+?{}])/g, '$1');
}

/** Turns a source with `:name`, `:name*` or `*` into a pattern, and its target to match. */
export function fromRouteSyntax(
  source: string,
  target: string,
  query: readonly QueryCondition[] = [],
): Pick<Rule, 'pattern' | 'target'> {
  const tokens = parseSource(source);
  if (!query.length && tokens.every((token) => typeof token === 'string')) {
    return { pattern: literalPattern(tokens.join('')), target: withGroupNumbers(target, []) };
  }
  const names: string[] = [];
  const path = tokens.map((token, index) => tokenToRegex(token, tokens[index + 1], names)).join('');
  const pairs = query.map((condition) => conditionToRegex(condition, names));
  const rest = pairs.length ? `\\?${pairs.join('&')}(?:&.*)?` : '';
  // `/:page?` must match the home page too.
  const orHome = path.startsWith('(?:/') && path.endsWith(')?') ? '/?' : '';
  return { pattern: `^${path}${orHome}${rest}$`, target: withGroupNumbers(target, names) };
}
