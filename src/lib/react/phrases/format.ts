import { IntlMessageFormat } from 'intl-messageformat';

export type Values = Readonly<Record<string, string | number | boolean | Date | null | undefined>>;
export type DateValue = string | number | Date | null | undefined;

export interface Conventions {
  locale: string;
  timeZone: string;
}

/** ICU would take the apostrophes of `l'{name}` or `'{query}'` for an escape, which authors seldom mean. */
const withPlainApostrophes = (phrase: string): string =>
  phrase.replace(/''|'[{}]'|'/g, (found) => (found === "'" ? "''" : found));

/** A phrase that is not valid ICU, or that names a value which it is not given, shows as written. */
export function formatPhrase(
  phrase: string,
  values: Values,
  { locale, timeZone }: Conventions,
): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  try {
    const message = new IntlMessageFormat(withPlainApostrophes(phrase), locale, undefined, {
      ignoreTag: true,
      formatters: {
        getDateTimeFormat: (_, options) =>
          new Intl.DateTimeFormat(locale, { timeZone, ...options }),
        getNumberFormat: (_, options) =>
          new Intl.NumberFormat(locale, options as Intl.NumberFormatOptions),
        getPluralRules: (_, options) => new Intl.PluralRules(locale, options),
      },
    });
    // A bare `{when}` leaves its date as it is.
    return [message.format<unknown>(Object.fromEntries(given))]
      .flat()
      .map((part) =>
        part instanceof Date ? formatDate(part, undefined, { locale, timeZone }) : part,
      )
      .join('');
  } catch {
    return phrase;
  }
}

const SITECORE_DATE =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):?(\d\d)(?::?(\d\d))?[\d.:]*(Z|[+-].*)?)?$/;

/** Sitecore's times are in UTC, with their signs or without. A day with no time is the same day everywhere. */
function readDate(value: DateValue): { date: Date; isDay: boolean } {
  if (typeof value !== 'string') return { date: new Date(value ?? NaN), isDay: false };
  const [, year, month, day, hour, minute = '00', second = '00', zone = 'Z'] =
    SITECORE_DATE.exec(value.trim()) ?? [];
  const iso = `${year}-${month}-${day}T${hour ?? '00'}:${minute}:${second}${zone}`;
  // The year 1 is how Sitecore spells an empty field.
  return { date: new Date(Number(year) > 1 ? iso : NaN), isDay: !hour };
}

export function formatDate(
  value: DateValue,
  options: Intl.DateTimeFormatOptions = { dateStyle: 'long' },
  { locale, timeZone }: Conventions,
): string {
  const { date, isDay } = readDate(value);
  if (Number.isNaN(date.getTime())) return '';
  return new Intl.DateTimeFormat(locale, { timeZone: isDay ? 'UTC' : timeZone, ...options }).format(
    date,
  );
}

/** A number field's value may be text. An empty one gives no text, and not a zero. */
export function formatNumber(
  value: number | string | null | undefined,
  options: Intl.NumberFormatOptions | undefined,
  { locale }: Conventions,
): string {
  const number = Number(String(value).trim() || NaN);
  return Number.isNaN(number) ? '' : new Intl.NumberFormat(locale, options).format(number);
}
