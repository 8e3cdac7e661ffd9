import { useRouter } from 'next/compat/router';
import { useContext, useMemo, useState } from 'react';
import { languageOf } from '../../urls/url-style';
import { useDictionary, useOptionalPage } from '../page-context';
import { RenderTrailContext } from '../render-failures';
import { type DateValue, formatDate, formatNumber, formatPhrase, type Values } from './format';

interface Phrases {
  /** Looks up a phrase and fills in its values. A missing or empty one gives the fallback, or else the key. */
  t: {
    (key: string, values?: Values): string;
    (key: string, fallback: string, values?: Values): string;
  };
  /** Takes a `Date` or a date field's value. By default it shows the day, as in "1 May 2026". */
  date: (value: DateValue, options?: Intl.DateTimeFormatOptions) => string;
  number: (value: number | string | null | undefined, options?: Intl.NumberFormatOptions) => string;
}

/**
 * Returns `t` with values and ICU plurals, and `date` and `number`. They follow the page's language
 * and the site's time zone, and the browser hydrates with the server's texts.
 *
 * @example
 * const { t, date } = usePhrases();
 * const count = t('reviews.count', '{count, plural, one {# review} other {# reviews}}', { count: 2 });
 */
export function usePhrases(): Phrases {
  const page = useOptionalPage();
  const routerLocale = useRouter()?.locale;
  const phraseOf = useDictionary();
  // Only the first page's props have these, and the texts must not change after it.
  const [known] = useState(useContext(RenderTrailContext)?.formatted);
  const locale = page?.locale ?? languageOf(routerLocale ?? 'en');
  const timeZone = page?.timeZone ?? 'UTC';

  return useMemo(() => {
    const conventions = { locale, timeZone };
    function asOnServer(asked: unknown[], format: () => string): string {
      const key = JSON.stringify([locale, ...asked]);
      const text = known?.[key] ?? format();
      if (known && typeof window === 'undefined') Object.assign(known, { [key]: text });
      return text;
    }
    return {
      t(key, second?: string | Values, third?: Values) {
        const [fallback, values] = typeof second === 'string' ? [second, third] : [key, second];
        const phrase = phraseOf(key, fallback);
        return values
          ? asOnServer(['t', phrase, values], () => formatPhrase(phrase, values, conventions))
          : phrase;
      },
      date: (value, options) =>
        asOnServer(['date', value, options], () => formatDate(value, options, conventions)),
      number: (value, options) =>
        asOnServer(['number', value, options], () => formatNumber(value, options, conventions)),
    };
  }, [known, locale, phraseOf, timeZone]);
}
