import { withLocale } from '@/lib/routing/public-url';
import { withQuery } from '@/lib/routing/query';
import { foldCase, type Pattern, type PlainPattern, type RegexPattern } from './pattern';
import { type Place, visiblePath } from './place';
import { queryKey, readableQuery } from './query-forms';

export interface Capture {
  text: string;
  inQuery: boolean;
}

/** By group number. A plain pattern has none. */
export type Captures = readonly Capture[];

const matchesPlain = ({ key, locale, query }: PlainPattern, place: Place): boolean =>
  key === foldCase(place.path) &&
  (!locale || locale === place.locale) &&
  (!query || query === queryKey(place.query));

/** The spellings of a place that an author may have had in mind. */
function subjectsFor(regex: RegexPattern, place: Place): string[] {
  // An unseen `/en` is added only for a pattern that asks for it: `^/(.+)/(.+)$` does not.
  const whole = regex.namesLocale ? withLocale(place.locale, place.path) : visiblePath(place);
  const paths = whole === place.path ? [whole] : [place.path, whole];
  // An added slash would slip past an exception such as `(?!new$)`.
  const triesSlash = !regex.hasNegation || /\/\$?$/.test(regex.source);
  const slashed = triesSlash ? paths.filter((path) => path !== '/').map((path) => `${path}/`) : [];
  const query = regex.readsQuery ? readableQuery(place.query, regex.queryNames) : '';
  return [...paths, ...slashed].map((path) => withQuery(path, query));
}

async function matchRegex(
  regex: RegexPattern,
  place: Place,
): Promise<Captures | undefined | 'timeout'> {
  for (const subject of subjectsFor(regex, place)) {
    if (foldCase(subject.slice(0, regex.prefixLength)) !== regex.prefix) continue;
    const tail = subject.slice(regex.prefixLength);
    const spans = await regex.engine.exec(tail);
    if (spans === 'timeout') return spans;
    if (!spans) continue;
    const queryAt = tail.indexOf('?');
    return spans.map(([start, end] = [0, 0]) => ({
      text: tail.slice(start, end),
      inQuery: queryAt >= 0 && start >= queryAt,
    }));
  }
  return undefined;
}

export async function matchPattern(
  { plain, regex }: Pattern,
  place: Place,
): Promise<Captures | undefined | 'timeout'> {
  const captures = regex && (await matchRegex(regex, place));
  return captures ?? (plain && matchesPlain(plain, place) ? [] : undefined);
}
