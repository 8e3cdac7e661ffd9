import { renderHook } from '@testing-library/react';
import { pageOf } from '../../testing/page';
import { PageContext } from '../page-context';
import { useConsent } from './use-consent';
import { useEvents } from './use-events';

const use = (hook, page = pageOf([])) =>
  renderHook(hook, {
    wrapper: ({ children }) => <PageContext value={page}>{children}</PageContext>,
  }).result.current;

beforeEach(() => (global.fetch = jest.fn()));

const identifiers = [{ provider: 'club', id: '7' }];
const many = Object.fromEntries(Array.from({ length: 51 }, (_, index) => [index, index]));

test.each([
  ['event', { type: '' }, 'needs a type'],
  ['event', { type: 'VIEW' }, 'PAGE_VIEWS'],
  ['event', { type: 'a', extensionData: { many } }, 'at most 50'],
  ['identity', { identifiers: [] }, 'needs identifiers'],
  ['identity', { identifiers: [{ provider: 'club', id: '' }] }, 'needs identifiers'],
  ['identity', { identifiers: [{ ...identifiers[0], expiryDate: '2030-12-31' }] }, 'expiry'],
  ['identity', { identifiers, email: 'ann' }, 'email'],
  ['identity', { identifiers, dob: '1990-02-30' }, 'dob'],
  ['identity', { identifiers, dob: 'soon' }, 'dob'],
])('a malformed %s is refused (%#)', async (name, data, message) => {
  await expect(use(useEvents)[name](data)).rejects.toThrow(message);
  expect(fetch).not.toHaveBeenCalled();
});

test.each([
  ['a draft', { isDraft: true }],
  ['an editor', { layout: { sitecore: { context: { pageState: 'edit' }, route: { name: 'a' } } } }],
])('%s sends and asks nothing', async (_, more) => {
  const page = pageOf([], more);
  expect(await use(useEvents, page).event({ type: 'a' })).toBe(false);
  expect(use(useConsent, page)).toBe('unknown');
  expect(fetch).not.toHaveBeenCalled();
});
