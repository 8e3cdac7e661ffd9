import { createPublishTimer } from './publish-times';

afterEach(() => jest.useRealTimers());

test('each publish is counted once, when the last of its parts has ended', async () => {
  jest.useFakeTimers({ now: 0 });
  const counted = [];
  const timed = createPublishTimer((seconds) => counted.push(seconds));
  const taking = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  void timed(0, taking(100));
  await jest.advanceTimersByTimeAsync(1000);
  void timed(0, taking(9000));
  void timed(0, taking(100));
  void timed(1000, taking(500));
  await jest.advanceTimersByTimeAsync(60_000);
  expect(counted).toEqual([0.5, 10]);
});
