import { LRUCache } from 'lru-cache';
import { RE2JS } from 're2js';
import { execWithLimit, type RegexResult } from './backtracking';
import { InvalidRuleError } from './rule';

export interface Regex {
  /** False for a pattern that needs look-arounds or back-references. */
  isLinear: boolean;
  /** Matches the whole subject, in any letter case. */
  exec(subject: string): RegexResult | Promise<RegexResult>;
}

function linear(source: string): Regex {
  const program = RE2JS.compile(RE2JS.translateRegExp(source), RE2JS.CASE_INSENSITIVE);
  return {
    isLinear: true,
    exec(subject) {
      const matcher = program.matcher(subject);
      if (!matcher.matches()) return undefined;
      return Array.from({ length: matcher.groupCount() + 1 }, (_, group) =>
        matcher.start(group) < 0 ? undefined : [matcher.start(group), matcher.end(group)],
      );
    },
  };
}

function backtracking(source: string): Regex {
  // Compiled bare first, since the wrapping would make `a)(b` valid.
  const regex = new RegExp(`^(?:${new RegExp(source).source})$`, 'di');
  return { isLinear: false, exec: (subject) => execWithLimit(regex, subject) };
}

function compile(source: string): Regex {
  try {
    return linear(source);
  } catch {
    try {
      return backtracking(source);
    } catch (error) {
      const reason = (error as SyntaxError).message.split(': ').at(-1)?.toLowerCase();
      throw new InvalidRuleError(`the regular expression is invalid: ${reason}`);
    }
  }
}

const programs = new LRUCache<string, Regex>({ max: 1000, memoMethod: compile });

export const compileRegex = (source: string): Regex => programs.memo(source);
