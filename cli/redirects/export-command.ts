import { type CompiledRule, originOf } from '../../src/lib/features/redirects/compile-rules';
import { matchPattern } from '../../src/lib/features/redirects/match';
import { appliesIn, isForSite } from '../../src/lib/features/redirects/next-hop';
import type { Scope } from '../../src/lib/features/redirects/place';
import type { RuleFault } from '../../src/lib/features/redirects/rule';
import { destinationOf } from '../../src/lib/features/redirects/target';
import { asLines, counted, type Report } from '../report';
import { type Session, siteNamed } from '../session';
import { csv } from './formats/csv';
import { InexpressibleError } from './formats/format';
import { netlify } from './formats/netlify';
import { next, vercel } from './formats/next-and-vercel';
import { samplePlaces } from './sample-places';
import { rulesOfSite } from './site-rules';

const FORMATS = { next, vercel, netlify, csv };

export const FORMAT_NAMES = Object.keys(FORMATS);

interface Options {
  format: keyof typeof FORMATS;
  site?: string;
  strict?: boolean;
}

function matchesOwnTarget(compiled: CompiledRule, scope: Scope): boolean {
  const { rule } = compiled;
  if (rule.status === 410 || rule.status === 'transfer') return false;
  for (const place of samplePlaces(compiled, scope)) {
    const captures = matchPattern(compiled, place);
    const next = Array.isArray(captures)
      ? destinationOf(rule, captures, place, scope)?.place
      : undefined;
    if (next && appliesIn(compiled, next, scope) && matchPattern(compiled, next)) return true;
  }
  return false;
}

export async function exportCommand({ runtime }: Session, options: Options): Promise<Report> {
  const format = FORMATS[options.format];
  const site = await siteNamed(runtime, options.site ?? runtime.settings.SITECORE_SITE_NAME);
  if (format.isPlatform && (site.folder ?? site.domains))
    throw new Error(
      `${site.name} is in a folder or has a domain for each language, which the format ${options.format} cannot follow. Use csv.`,
    );
  const { rules, faults, search } = await rulesOfSite(runtime, site);
  const entries: string[] = [];
  const leftOut: RuleFault[] = [...faults];
  const differences = new Map<string, number>();
  let exported = 0;

  for (const rule of rules.filter((each) => isForSite(each, site))) {
    try {
      if (format.isPlatform && matchesOwnTarget(rule, search)) {
        throw new InexpressibleError(
          'its target matches it again, which would loop on the platform',
        );
      }
      entries.push(...format.entriesOf(rule, search));
      exported += 1;
      for (const each of format.differencesOf?.(rule) ?? []) {
        differences.set(each, (differences.get(each) ?? 0) + 1);
      }
    } catch (error) {
      if (!(error instanceof InexpressibleError)) throw error;
      leftOut.push({ origin: originOf(rule), pattern: rule.rule.pattern, message: error.message });
    }
  }

  const isOverLimit = entries.length > (format.limit ?? Infinity);
  const warnings = [
    isOverLimit &&
      `There are ${entries.length.toLocaleString('en')} entries, and Vercel takes at most ${format.limit?.toLocaleString('en')}.`,
    ...[...differences].map(
      ([how, count]) => `${how}, which differs for ${counted(count, 'rule')}.`,
    ),
  ].filter((warning) => typeof warning === 'string');

  const output = format.wrap(entries);
  const remarks = [
    ...leftOut.map(
      ({ origin, pattern, message }) =>
        `Left out ${origin}${pattern ? ` (${pattern})` : ''}: ${message}`,
    ),
    ...warnings.map((warning) => `Warning: ${warning}`),
    `Exported ${counted(exported, 'rule')} of ${site.name}.`,
  ];
  return {
    data: {
      site: site.name,
      format: options.format,
      exported,
      entries: entries.length,
      leftOut,
      warnings,
      output,
    },
    text: output,
    messages: [asLines(remarks).trimEnd()],
    hasFindings: options.strict === true && (isOverLimit || leftOut.length > 0),
  };
}
