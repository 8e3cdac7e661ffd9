import { isReady, ready, readyOnceDone, thenAtOnce } from './at-once';

const double = (n) => 2 * n;

test('a ready promise is read at once, and is a promise all the same', async () => {
  const result = thenAtOnce(ready(2), double);
  expect(isReady(result) && result.readyValue).toBe(4);
  expect(await result).toBe(4);
});

test('any other promise is waited for', async () => {
  const result = thenAtOnce(Promise.resolve(2), double);
  expect(isReady(result)).toBe(false);
  expect(await result).toBe(4);
});

test.each([
  ['ready', ready],
  ['waiting', (value) => Promise.resolve(value)],
])('after a %s promise, a throw is a rejection that onError does not see', async (_, start) => {
  const onError = jest.fn();
  const result = thenAtOnce(start(1), () => JSON.parse('{'), onError);
  await expect(result).rejects.toThrow(/JSON/);
  expect(onError).not.toHaveBeenCalled();
});

test('a promise that the next step returns is not taken for its value', async () => {
  const result = thenAtOnce(ready(1), () => Promise.resolve(2));
  expect(await thenAtOnce(result, double)).toBe(4);
});

test('kept work is ready once it has succeeded, and never if it fails', async () => {
  const good = readyOnceDone(Promise.resolve(1));
  const bad = readyOnceDone(Promise.reject(new Error('No')));
  expect(isReady(good)).toBe(false);
  await Promise.allSettled([good, bad]);
  expect([isReady(good), isReady(bad)]).toEqual([true, false]);
});
