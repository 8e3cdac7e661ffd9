import { createChangeLog } from '../../cache/change-log';
import { tags } from '../../cache/tags';
import { diagnose } from './diagnose';
import { lastTouch } from './page-state';

const RENDER = { at: 20, layoutAt: 10, expiresAt: 200, lastGood: [], withoutId: [] };
const BLIND = { withoutId: [{ component: 'List', query: 'Rows', field: 'item' }] };
const call = (at) => ({ at, what: 'something' });

test.each([
  ['no call', 'no-webhook', {}, {}],
  ['a closed route', 'no-webhook', {}, { isOpen: false }],
  ['a call before the render', 'no-webhook', BLIND, { taken: call(15) }],
  ['a refusal before the layout was read', 'no-webhook', {}, { refused: call(5) }],
  ['a refusal after that', 'wrong-secret', {}, { refused: call(15) }],
  ['a refusal, and then a good call', 'other-publish', {}, { refused: call(30), taken: call(40) }],
  ['a good call, and then a refusal', 'wrong-secret', {}, { taken: call(30), refused: call(40) }],
  ['a call that a loader may have missed', 'loader-without-id', BLIND, { taken: call(30) }],
  ['a slow CMS', 'failing-refresh', { lastGood: [{ answer: 'dictionary', at: 1 }] }, {}],
  ['an expired page', 'refresh-due', { expiresAt: 100 }, {}],
])('%s is %s', (_, cause, render, webhook) => {
  const state = { webhook: { isOpen: true, knownSince: 0, ...webhook } };
  expect(diagnose({ ...state, render: { ...RENDER, ...render } }, 100).cause).toBe(cause);
});

test('a publish that has touched the page since its render is not put down to a loader', () => {
  const state = { touched: call(30), webhook: { isOpen: true, taken: call(30) } };
  expect(diagnose({ ...state, render: { ...RENDER, ...BLIND } }, 100).cause).toBe('refresh-due');
});

test.each([
  ['has failed', { error: 'Error: no' }, 'failing-refresh'],
  ['has no record', {}, 'wrong-secret'],
  [
    'is made for each request',
    { render: RENDER, isPerRequest: true, webhook: { isOpen: true, taken: call(15) } },
    'other-publish',
  ],
])('a page that %s has a cause too', (_, state, cause) => {
  expect(diagnose({ webhook: { isOpen: true, refused: call(5) }, ...state }, 100).cause).toBe(
    cause,
  );
});

test('the last touch is the newest of the publishes that name a tag of the page', () => {
  const changeLog = createChangeLog(() => 100);
  const item = tags.item('0a1b2c3d-0000-0000-0000-00000000000f');
  const own = [tags.page('main', '/'), item, tags.dictionary];
  const after = (at, ...changed) => {
    changeLog.record(
      changed.map((tag) => [tag, at]),
      'here',
    );
    return lastTouch(own, changeLog);
  };
  expect(after(1, tags.media)).toBeUndefined();
  expect(after(2, ...own.slice(0, 2)).what).toBe('the item {0A1B2C3D-0000-0000-0000-00000000000F}');
  expect(after(3, tags.all)).toEqual({ at: 3, what: 'everything' });
  expect(after(4, tags.media).at).toBe(3);
  expect(lastTouch([tags.any], changeLog).at).toBe(4);
});
