import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testLog } from '@tests/support/runtime';
import { createAnswerStore } from './answer-store';
import { createDiskBackend } from './disk';
import { formatRecord } from './record';

let dir;
beforeEach(() => (dir = mkdtempSync(join(tmpdir(), 'masthead-'))));
afterEach(() => rmSync(dir, { recursive: true, force: true }));

function open(...others) {
  const { log } = testLog();
  const backends = [createDiskBackend(dir, 2 ** 20, log), ...others];
  return createAnswerStore({ backends, cmsId: 'cms', log });
}
const record = (since) => ({ since, value: `Of ${since}` });
const shared = (since, ready = undefined) => ({
  name: 'Redis',
  read: async () => (await ready, formatRecord('key', record(since))),
  write: jest.fn(),
});
async function write(since, store = open()) {
  store.write('key', record(since));
  await store.flush();
}

test.each([
  ['nothing', undefined, 5],
  ['an older one', 4, 5],
  ['a newer one', 6, 6],
])(
  'after an answer is read from Redis, a disk that had %s has the newest',
  async (_, own, newest) => {
    if (own) await write(own);
    const redis = shared(5);
    const store = open(redis);
    await store.read('key');
    await store.flush();
    expect(await open().read('key')).toEqual(record(newest));
    expect(redis.write).not.toHaveBeenCalled();
  },
);

test('a slow read from Redis does not undo a write that came in between', async () => {
  let answer;
  const store = open(shared(5, new Promise((resolve) => (answer = resolve))));
  const reading = store.read('key');
  await write(6, store);
  answer();
  await reading;
  await store.flush();
  expect(await open().read('key')).toEqual(record(6));
});

test('an older record does not replace a newer one of an earlier process', async () => {
  await write(6);
  await write(5);
  expect(await open().read('key')).toEqual(record(6));
});

test('a damaged record, or one from a wrong clock, is replaced', async () => {
  await write(Date.now() + 3_600_000);
  await write(6);
  expect(await open().read('key')).toEqual(record(6));
  const file = join(dir, readdirSync(dir)[0]);
  writeFileSync(file, readFileSync(file, 'utf8').slice(0, -2));
  await write(5);
  expect(await open().read('key')).toEqual(record(5));
});
