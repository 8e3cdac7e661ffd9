import { testLog } from '@tests/support/runtime';
import { createRenderLog } from './render-log';

const FACTS = { site: 'main', path: '/a', isFound: true, layoutAt: 0, expiresAt: 9, cmsMs: 1 };
const LISTS = { loaders: [], failedComponents: [], lastGood: [], withoutId: [] };
const resultOf = (more) => ({
  tags: new Set(['all']),
  record: { ...FACTS, ...LISTS, at: 1, ...more },
});

function functions() {
  const stored = new Map();
  const store = { read: async (key) => stored.get(key), write: stored.set.bind(stored) };
  const { log, logged } = testLog();
  const logs = [1, 2, 3].map(() => createRenderLog({ log, countLoader: () => undefined, store }));
  return { logs, stored, logged };
}

test("one function's failure leaves another's newer render in the store", async () => {
  const [older, newer, asked] = functions().logs;
  older.made('/a', resultOf({ at: 1 }));
  newer.made('/a', resultOf({ at: 2 }));
  older.failed('/a', new Error('no'));
  expect(await asked.read('/a')).toMatchObject({
    render: { record: { at: 2 }, tags: ['all'] },
    failure: { error: 'Error: no' },
  });
});

test('made-up paths cannot fill the store, or be given the failure of another', async () => {
  const { logs, stored } = functions();
  for (let n = 0; n < 2000; n += 1) {
    logs[0].made(`/${n}`, resultOf({ isFound: false }));
    logs[0].failed(`/${n}`, new Error('no'));
  }
  expect(stored.size).toBeLessThanOrEqual(256);
  expect((await logs[1].read('/a')).failure).toBeUndefined();
});

test.each([
  [1, 1, []],
  [600, 500, ['cms']],
  [1500, 10, ['cms']],
  [1, 1500, ['render']],
])('%i ms of the CMS and %i of the render log %j as the slowest', (cmsMs, renderMs, slowest) => {
  const { logs, logged } = functions();
  logs[0].made('/a', resultOf({ cmsMs }));
  logs[0].rendered('/a', renderMs, []);
  expect(logged.map((line) => line.slowest)).toEqual(slowest);
});
