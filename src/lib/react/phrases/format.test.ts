import { timeZoneOf } from '../../config/site-settings';
import { testSettings } from '@tests/support/runtime';
import { formatDate, formatNumber, formatPhrase } from './format';

const DANISH = { locale: 'da-DK', timeZone: 'Europe/Copenhagen' };
const COUNT = '{n, plural, =0 {ingen} one {# båd} other {# både}}';
const LATE = new Date('2026-06-30T22:30:00Z');

test.each([
  [COUNT, { n: 0 }, 'ingen'],
  [COUNT, { n: 1 }, '1 båd'],
  [COUNT, { n: 1200 }, '1.200 både'],
  ['Hej {name} <3 <b>', { name: '{n}' }, 'Hej {n} <3 <b>'],
  ["l'{name}, '{name}', d''{name} '{'", { name: 'île' }, "l'île, 'île', d'île {"],
  ['Den {day, date, long}', { day: LATE }, 'Den 1. juli 2026'],
  ['Den {day}', { day: LATE }, 'Den 1. juli 2026'],
  ['{0} fund', { 0: 3 }, '3 fund'],
])('%s with %j is %s', (phrase, values, text) => {
  expect(formatPhrase(phrase, values, DANISH)).toBe(text);
});

test.each(['{n, plural, one {# båd}', '{n, plural, one {# båd}}', 'Hej {navn}', "l'{n"])(
  'the broken phrase %s shows as written',
  (phrase) => expect(formatPhrase(phrase, { n: 2, navn: undefined }, DANISH)).toBe(phrase),
);

test.each([
  [LATE, '1. juli 2026'],
  ['2026-06-30T22:30:00.000Z', '1. juli 2026'],
  ['20260630T223000Z', '1. juli 2026'],
  ['2026-06-30T22:30:00', '1. juli 2026'],
  ['2026-06-30T22:30+02:00', '30. juni 2026'],
  ['0001-01-01T00:00:00Z', ''],
  ['30/6/2026', ''],
  [undefined, ''],
])('the date %j is "%s"', (value, text) => {
  expect(formatDate(value, undefined, DANISH)).toBe(text);
});

test('a day with no time is the same day west of Greenwich', () => {
  const canadian = { locale: 'en', timeZone: 'America/Toronto' };
  expect(formatDate('2026-07-01', undefined, canadian)).toBe('July 1, 2026');
});

test.each([
  [1234.5, '1.234,5'],
  ['1234.5', '1.234,5'],
  [0, '0'],
  [' ', ''],
  [null, ''],
])('the number %j is "%s"', (value, text) => {
  expect(formatNumber(value, undefined, DANISH)).toBe(text);
});

test('TIME_ZONE is for all sites or for one, and must be a time zone', () => {
  const { TIME_ZONE } = testSettings({ TIME_ZONE: 'Europe/Copenhagen, Canada=America/Toronto' });
  expect(timeZoneOf('main', TIME_ZONE)).toBe('Europe/Copenhagen');
  expect(timeZoneOf('canada', TIME_ZONE)).toBe('America/Toronto');
  expect(() => testSettings({ TIME_ZONE: 'Danmark' })).toThrow('TIME_ZONE: must be a time zone');
});
