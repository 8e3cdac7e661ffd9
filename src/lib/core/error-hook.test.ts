import { listenForErrors } from './error-hook';
import { createLogger } from './log';

const err = new Error('no');

function loggerWith(onError) {
  const faults = [];
  const listener = listenForErrors(onError, (cause) => faults.push(cause));
  return { log: createLogger('silent', listener), faults };
}

test('the hook gets warnings and errors that have an error, though the log is silent', () => {
  const onError = jest.fn();
  const { log } = loggerWith(onError);
  log.warn({ err, source: 'refresh', site: 'main', key: 'inner' }, 'A refresh failed');
  log.child({ cms: 'drafts' }).error({ err, path: 7 }, 'Down');
  log.error('Only words');
  log.info({ err }, 'No trouble');
  expect(onError.mock.calls).toEqual([
    [err, { source: 'refresh', site: 'main', message: 'A refresh failed' }],
    [err, { source: 'host', message: 'Down' }],
  ]);
});

test('a hook that logs its error does not get it again', async () => {
  const onError = jest.fn(async (error) => {
    await null;
    if (onError.mock.calls.length < 3) log.error({ err: error }, 'Again');
  });
  const { log } = loggerWith(onError);
  log.error({ err }, 'First');
  await new Promise(setImmediate);
  expect(onError).toHaveBeenCalledTimes(1);
});

test.each([
  ['throws', () => JSON.parse('')],
  ['rejects', async () => JSON.parse('')],
])('a hook that %s harms nobody', async (_, onError) => {
  const { log, faults } = loggerWith(onError);
  log.error({ err }, 'First');
  await new Promise(setImmediate);
  expect(faults).toEqual([expect.stringContaining('SyntaxError')]);
});
