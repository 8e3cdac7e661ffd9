import { setImmediate } from 'node:timers/promises';
import { testLog } from '@tests/support/runtime';
import { createAnswerCache } from './answer-cache';

function setUp(options = {}) {
  const clock = { now: 0 };
  const cache = createAnswerCache({ log: testLog().log, now: () => clock.now, ...options });
  const fetch = jest.fn(async () => `answer ${fetch.mock.calls.length}`);
  return { clock, cache, fetch, lookup: cache.lookup('key', 10, fetch) };
}

test('concurrent askers share a fetch', async () => {
  const { lookup, fetch } = setUp();
  await Promise.all([lookup.quick(), lookup.fresh(), lookup.quick()]);
  expect(fetch).toHaveBeenCalledTimes(1);
});

test('an expired answer is served while it refreshes, except to an asker who needs it fresh', async () => {
  const { lookup, clock, fetch } = setUp();
  await lookup.quick();
  clock.now = 10_000;
  const answers = await Promise.all([lookup.quick(), lookup.fresh()]);
  expect(answers).toMatchObject(['answer 1', { value: 'answer 2', expiresAt: 20_000 }]);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test('the last good answer outlives an error, and the CMS gets a pause', async () => {
  const { lookup, clock, fetch } = setUp();
  await lookup.quick();
  clock.now = 10_000;
  fetch.mockRejectedValueOnce(new Error('down'));
  expect(await lookup.fresh()).toMatchObject({ value: 'answer 1', expiresAt: 10_000 });
  await lookup.quick();
  await setImmediate();
  expect(fetch).toHaveBeenCalledTimes(2);
  clock.now = 15_000;
  expect((await lookup.fresh()).value).toBe('answer 3');
});

test('an error with nothing held reaches the asker, and is not kept', async () => {
  const { lookup, fetch } = setUp();
  fetch.mockRejectedValueOnce(new Error('down'));
  await expect(lookup.quick()).rejects.toThrow('down');
  expect(await lookup.quick()).toBe('answer 2');
});

test('the cache is bounded in bytes', async () => {
  const { cache, lookup } = setUp({ maxBytes: 1000 });
  await lookup.quick();
  await cache.lookup('large', 10, async () => 'x'.repeat(700)).quick();
  expect(await lookup.quick()).toBe('answer 2');
});
