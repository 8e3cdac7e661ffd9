import { layoutOf, testChain, testRuntime } from '@tests/support/runtime';
import { callProvider } from './provider';

const form = { componentName: 'Hero' };
const varied = layoutOf([{ ...form, experiences: { bold: form } }]);
const HUNG = 1e9;

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

/** Visits a page whose layout, id and decision take these times. Undefined if `waitMs` is too short. */
async function visit(waitMs, { layout = 0, id = 0, decision = 0, config = {}, isCached = false }) {
  const timed = () => ({
    ...(id && {
      identify: async ({ setCookie }) => setCookie({ name: 'id', value: await after(id, 'x') }),
    }),
    decide: (_, { visitor }) => after(decision, id && !visitor.cookies.has('id') ? [] : ['bold']),
  });
  const layouts = { '/': () => after(layout, varied), '/b': () => after(HUNG) };
  const env = { PERSONALIZE_PROVIDER: 'timed' };
  const runtime = testRuntime({ layouts, config, env, providers: { timed } });
  let route;
  void testChain({ ...runtime, isCached: () => isCached })('/').then((outcome) => {
    route = outcome.route;
  });
  await jest.advanceTimersByTimeAsync(waitMs);
  return route;
}

const flagged = { flags: [{ name: 'new', paths: ['/'], percentage: 50 }] };

test.each([
  { layout: 600, decision: 300 },
  { layout: 3000, decision: 300, config: flagged },
  { id: 300, decision: 300 },
  { layout: 1500, id: 700, decision: 390 },
])('%j still gives the variant', async (times) => {
  expect((await visit(5000, times)).variants).toEqual(['bold']);
});

const swapping = {
  experiments: [{ name: 'e', paths: ['/'], arms: [{ name: 'a' }, { name: 'b', page: '/b' }] }],
};

test.each([
  ['decision', 400, { decision: HUNG }],
  ['id call', 800, { id: HUNG }],
  ['layout of a new page', 4000, { layout: HUNG }],
  ['layout of a cached page', 700, { layout: HUNG, isCached: true }],
  ["layout of a known page's other arm", 700, { config: swapping }],
])('a hung %s gives the private default after %i ms', async (_, limitMs, times) => {
  expect(await visit(limitMs + 10, times)).toMatchObject({ variants: [], shared: false });
});

test('an id is kept when the decision then hangs', async () => {
  expect((await visit(1000, { id: 300, decision: HUNG })).cookies).toEqual([
    { name: 'id', value: 'x' },
  ]);
});

test.each(['during', 'after'])('a signal that is read %s a call ends with it', async (when) => {
  const signals = [];
  const encounter = await callProvider({ visitor: {}, cookies: [] }, 400, async (given) => {
    if (when === 'during') signals.push(given.signal);
    expect(signals.some(({ aborted }) => aborted)).toBe(false);
    return given;
  });
  expect((signals[0] ?? encounter.signal).aborted).toBe(true);
});

test('a provider that wraps another may give it a signal of its own', async () => {
  const own = new AbortController().signal;
  const work = async (encounter) => Object.assign(encounter, { signal: own }).signal;
  expect(await callProvider({ visitor: {}, cookies: [] }, 400, work)).toBe(own);
});
