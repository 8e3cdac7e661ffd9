import { recordOf } from './make-record';

afterEach(() => jest.useRealTimers());

/** The factory ran from 1,000 to 1,050, and its slowest loader took 30 of those. */
function cmsMsOf(fetch) {
  jest.useFakeTimers({ now: 1050 });
  const loaders = [{ ms: 30 }, { ms: 10 }];
  return recordOf({ loaders }, { startedAt: 1000, fetches: [fetch], revalidate: 5 }).cmsMs;
}

test.each([
  ['by the factory', { at: 1001, ms: 19 }, 20],
  ['by a plugin just before', { at: 800, ms: 150 }, 170],
  ['by a plugin, and still on its way', { at: 900, ms: 115 }, 120],
  ['long ago', { at: 100, ms: 150 }, 20],
])("a layout that was fetched %s gives the CMS's time", (_, fetch, ms) => {
  expect(cmsMsOf(fetch)).toBe(ms);
});

test('a fetch counts for one render only', () => {
  const fetch = { at: 800, ms: 150 };
  expect([cmsMsOf(fetch), cmsMsOf(fetch)]).toEqual([170, 20]);
});
