import { isFilePath } from '../../src/lib/urls/file-paths';
import { MAX_STEPS } from '../../src/lib/features/redirects/backtracking';
import {
  type CompiledRule,
  describeRule,
  originOf,
} from '../../src/lib/features/redirects/compile-rules';
import { hopBy, isForSite, nextHop, type Search } from '../../src/lib/features/redirects/next-hop';
import type { RegexPattern } from '../../src/lib/features/redirects/pattern';
import { type Place, urlOf } from '../../src/lib/features/redirects/place';
import type { Host } from '../../src/lib/features/redirects/redirect-host';
import { regexOf } from '../../src/lib/features/redirects/regex-engine';
import { resolve } from '../../src/lib/features/redirects/resolve';
import { samplePlaces, sampleUrls } from './sample-places';
import type { SiteRules } from './site-rules';

export interface Finding {
  /** A `note` is information, and does not count as a problem. */
  kind: 'invalid' | 'duplicate' | 'hidden' | 'loop' | 'slow' | 'no-page' | 'note';
  origin: string;
  pattern?: string;
  message: string;
}

type Problem = Pick<Finding, 'kind' | 'message'>;

interface Checker {
  host: Host;
  /** Without it, targets are not checked. */
  pageExists?: (place: Place) => Promise<boolean>;
}

const RUN_LENGTH = 100;
const USES_CAPTURE = /\$\{?\d/;

/** Equal for two rules that claim the same URLs. */
const claimOf = ({ pattern: { plain, regex }, locale, rule }: CompiledRule): string =>
  JSON.stringify([regex?.source ?? [plain?.key, plain?.query], locale ?? plain?.locale, rule.host]);

/** Backtracking shows on a long run of one character that then fails to match. */
function checkSpeed(regex: RegexPattern): Problem {
  const starts = [regex.prefix, ...sampleUrls(regex, 1).map((url) => url.slice(0, -1))];
  const runs = new Set(
    [...regex.source.slice(regex.prefix.length).matchAll(/\w/g), 'a', '1', 'a/'].map(String),
  );
  for (const start of new Set(starts)) {
    for (const run of runs) {
      const subject = `${start}${run.repeat(RUN_LENGTH)}\n`;
      if (regexOf(regex.tail).exec(subject.slice(regex.prefixLength)) !== 'undecided') continue;
      return {
        kind: 'slow',
        message: `takes over ${MAX_STEPS.toLocaleString('en')} steps on ${subject.trim()}!`,
      };
    }
  }
  return { kind: 'note', message: 'looks around or back, so it runs on the slower engine' };
}

async function problemAt(
  rule: CompiledRule,
  places: readonly Place[],
  search: Search,
  { host, pageExists }: Checker,
): Promise<Problem | undefined> {
  const [first] = places;
  if (!first) return undefined;
  if (places.every(({ path }) => host.isFile(path) || path.startsWith('/api/'))) {
    return { kind: 'hidden', message: 'files in public/ and /api/ come before any rule' };
  }
  const moving = places.filter((place) => hopBy(rule, place, search));
  if (!moving[0])
    return { kind: 'loop', message: `leads from ${urlOf(first, search.site)} to itself` };

  const winners = moving.map((place) => nextHop(place, search));
  const claimed = moving.filter((_, index) => winners[index]?.by === rule);
  if (!claimed[0]) {
    const by = winners[0] ? describeRule(winners[0].by) : 'another rule';
    return { kind: 'hidden', message: `${by} comes first, as on ${urlOf(moving[0], search.site)}` };
  }

  const ends = claimed.map((place) => resolve(place, search, host));
  const loop = ends.find(({ kind }) => kind === 'loop');
  if (loop) {
    const members = loop.rules.map(describeRule).join(' → ');
    return {
      kind: 'loop',
      message: loop.rules.length > 1 ? `never ends: ${members}` : 'its own target matches it again',
    };
  }

  // A made-up capture leads to no page, and a later rule's target is that rule's finding.
  const [end] = ends;
  const isOwnTarget =
    end?.rules.length === 1 && !(rule.pattern.regex && USES_CAPTURE.test(rule.rule.target));
  const target = isOwnTarget && 'place' in end ? end.place : undefined;
  if (!target || !pageExists || isFilePath(target.path)) return undefined;
  if ((await pageExists(target)) || nextHop(target, search)) return undefined;
  return {
    kind: 'no-page',
    message: `${urlOf(target, search.site)} has no page in ${target.locale}`,
  };
}

export async function findProblems(
  { rules, faults, search }: SiteRules,
  checker: Checker,
): Promise<Finding[]> {
  const findings = faults.map((fault): Finding => ({ kind: 'invalid', ...fault }));
  const claims = new Map<string, CompiledRule>();

  async function problemsOf(rule: CompiledRule): Promise<(Problem | undefined)[]> {
    const earlier = claims.get(claimOf(rule));
    if (earlier) {
      const differs =
        earlier.rule.target === rule.rule.target ? '' : `, which leads to ${earlier.rule.target}`;
      return [{ kind: 'duplicate', message: `repeats ${originOf(earlier)}${differs}` }];
    }
    claims.set(claimOf(rule), rule);
    const { regex } = rule.pattern;
    const onItsHost = { ...search, hostName: rule.rule.host ?? search.hostName };
    return [
      regex && !regex.isLinear ? checkSpeed(regex) : undefined,
      await problemAt(rule, samplePlaces(rule, search), onItsHost, checker),
    ];
  }

  for (const rule of rules.filter((each) => isForSite(each, search.site))) {
    for (const problem of await problemsOf(rule)) {
      if (problem)
        findings.push({ ...problem, origin: originOf(rule), pattern: rule.rule.pattern });
    }
  }
  return findings;
}
