import fc from 'fast-check';
import { startModelHost, TTL_SECONDS } from '@tests/support/model-host';

beforeEach(() => jest.useFakeTimers({ now: 1_000_000 }));
afterEach(() => jest.useRealTimers());

const KEYS = ['a', 'b'];
const pass = (ms) => jest.advanceTimersByTimeAsync(ms);

/** A CMS whose answer is made when it is asked, and arrives after `latency`. */
function modelCms() {
  const cms = {
    versions: { a: 1, b: 1 },
    latency: 0,
    isDown: false,
    async fetchItem(key) {
      const { isDown, versions } = cms;
      // Every third version has variants.
      const item = { version: versions[key], hasVariants: versions[key] % 3 === 0 };
      await new Promise((resolve) => setTimeout(resolve, cms.latency));
      if (isDown) throw new Error('Down');
      return item;
    },
  };
  return cms;
}

const key = fc.constantFrom(...KEYS);
const step = (name, argument = fc.constant(undefined), weight = 1) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), argument),
});
const steps = fc.array(
  fc.oneof(
    step('visit', key, 6),
    step('wait', fc.constantFrom(1, 50, 400, 800, 3000, 6000, 25_000), 5),
    step('publish', key, 3),
    step('publishAll'),
    step('latency', fc.constantFrom(0, 100, 1000, 4000), 2),
    step('isDown', fc.boolean()),
    step('isRenderBroken', fc.boolean()),
    step('restart'),
  ),
  { maxLength: 60, size: 'max' },
);

async function play(script) {
  const cms = modelCms();
  const world = { isRenderBroken: false, hasBroken: false };
  const render = (version) => {
    if (world.isRenderBroken) throw new Error('Broken');
    return `${version}`;
  };
  const surroundings = { fetchItem: cms.fetchItem, disk: new Map(), render };
  let host = await startModelHost(surroundings);
  const served = { a: 0, b: 0 };
  const faults = [];

  async function visit(page) {
    const [asked, before] = [host, served[page]];
    const answer = await asked.visit(page);
    if (!asked.isAlive()) return;
    if (!answer) return void (before && !world.hasBroken && faults.push(`${page} is lost`));
    const { version, sharing } = answer;
    if (version < before) faults.push(`${page} went back from ${before} to ${version}`);
    if (sharing === 'shared' && version < cms.versions[page])
      faults.push(`${page} ${version} is outdated, and shared`);
    if (sharing === 'shared' && version % 3 === 0)
      faults.push(`${page} ${version} has variants, and is shared`);
    served[page] = Math.max(served[page], version);
  }

  const actions = {
    visit: (page) => void visit(page),
    wait: pass,
    publish: (page) => void ((cms.versions[page] += 1), host.publish(`item-${page}`)),
    publishAll: () => void (KEYS.forEach((page) => (cms.versions[page] += 1)), host.publish('all')),
    latency: (ms) => void (cms.latency = ms),
    isDown: (isDown) => void (cms.isDown = isDown),
    isRenderBroken(isBroken) {
      world.isRenderBroken = isBroken;
      world.hasBroken ||= isBroken;
    },
    async restart() {
      host.stop();
      await pass(1);
      host = await startModelHost(surroundings);
    },
  };
  for (const [name, argument] of script) {
    await actions[name](argument);
    await pass(0);
  }

  // Once all is well again, every page catches up.
  Object.assign(cms, { latency: 0, isDown: false });
  world.isRenderBroken = false;
  for (let round = 0; round < 3; round += 1) {
    await pass(TTL_SECONDS * 1000);
    KEYS.forEach(actions.visit);
  }
  await pass(1000);
  expect({ faults, served }).toEqual({ faults: [], served: cms.versions });
}

test('through publishes, slow fetches, faults and restarts, no page is lost, goes back, or is shared when outdated', () =>
  fc.assert(fc.asyncProperty(steps, play), { seed: 1, numRuns: 300 }));

test('after a restart and a publish, the old page that a slow CMS leaves is for no cache', async () => {
  const cms = modelCms();
  const surroundings = { fetchItem: cms.fetchItem, disk: new Map() };
  void (await startModelHost(surroundings)).visit('a');
  await pass(10);
  const host = await startModelHost(surroundings);
  Object.assign(cms, { latency: 1000, versions: { a: 2 } });
  await host.publish('item-a');
  const answer = host.visit('a');
  await pass(700);
  expect(await answer).toEqual({ version: 1, sharing: 'none' });
});

test('a publish renders only the pages that have its tag', async () => {
  const cms = modelCms();
  const render = jest.fn(String);
  const host = await startModelHost({ fetchItem: cms.fetchItem, disk: new Map(), render });
  KEYS.forEach(host.visit);
  await pass(10);
  render.mockClear();
  cms.versions.a = 2;
  const isDone = host.publish('item-a');
  await pass(10);
  expect([await isDone, render.mock.calls]).toEqual([true, [[2]]]);
});

test('the budget counts the HTML, the data and each compressed form', async () => {
  jest.useRealTimers();
  const html = 'Some words. '.repeat(10_000);
  const { pages, visit } = await startModelHost({
    fetchItem: modelCms().fetchItem,
    disk: new Map(),
    render: () => html,
  });
  await visit('a');
  const before = pages.bytes();
  const gzipped = await pages.held('a', '/').html.encoded('gzip');
  expect(before).toBeGreaterThan(html.length);
  expect([pages.bytes() - before, pages.encodedBytes()]).toEqual([gzipped.length, gzipped.length]);
});
