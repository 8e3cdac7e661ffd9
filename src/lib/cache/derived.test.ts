import { testLog } from '@tests/support/runtime';
import { createAnswerCache } from './answer-cache';
import { createChangeLog } from './change-log';
import { derive, heldDerived } from './derived';

const cacheOf = (maxBytes = undefined) =>
  createAnswerCache({ log: testLog().log, changeLog: createChangeLog(), maxBytes });

test('a value is made once for a stamp, counted, and replaced under the next', async () => {
  const answers = cacheOf();
  const make = jest.fn(() => 'a'.repeat(5000));
  const first = () => derive(answers, { key: 'k', stamp: '1', make });
  await Promise.all([first(), first()]);
  expect(await first()).toHaveLength(5000);
  expect(make).toHaveBeenCalledTimes(1);
  expect(answers.bytes()).toBeGreaterThan(5000);

  expect(await derive(answers, { key: 'k', stamp: '2', make: () => 'b' })).toBe('b');
  expect([await heldDerived(answers, 'k'), await heldDerived(answers, 'x')]).toEqual([
    'b',
    undefined,
  ]);
  expect(answers.bytes()).toBeLessThan(5000);
});

test('a value over the budget is given, and not kept', async () => {
  const answers = cacheOf(2000);
  const recipe = { key: 'k', stamp: '1', make: () => 'a'.repeat(5000) };
  expect(await derive(answers, recipe)).toHaveLength(5000);
  expect(answers.bytes()).toBe(0);
});
