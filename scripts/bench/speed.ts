import type { BenchCms } from './cms';
import { type Contender, type Host, withHost } from './host';
import { median, print } from './table';

const PAGES = 100;
const ROUNDS = 5;
const COLD_LATENCY_MS = 30;
/** Slow cases get fewer requests, so that each round takes about this much CPU. */
const ROUND_MS = 3000;

/** Each cold page has a number of its own, since the stock starter keeps pages on disk. */
let unseen = 1_000_000;

async function steadyCost(host: Host, request: (n: number) => Promise<unknown>): Promise<number> {
  let cost = await host.load(PAGES, request);
  const costs: number[] = [];
  // The first three rounds only warm the compiler up.
  for (let round = -3; round < ROUNDS; round += 1) {
    cost = await host.load(Math.max(Math.round(ROUND_MS / cost), PAGES), request);
    if (round >= 0) costs.push(cost);
  }
  return median(costs);
}

async function underLoad(
  contender: Contender,
  cms: BenchCms,
  settings: Record<string, string>,
): Promise<[page: number, redirect: number]> {
  return withHost(contender, settings, async (host) => {
    for (let n = 0; n < PAGES; n += 1) await host.get(`/page-${n}`);
    return [
      await steadyCost(host, (n) => host.get(`/page-${n % PAGES}`)),
      await steadyCost(host, (n) =>
        host.get(`/old/item-${((n * 7919) % (cms.rules / 10)) * 10 + 1}`, 301),
      ),
    ];
  });
}

async function coldPages(
  contender: Contender,
  cms: BenchCms,
  settings: Record<string, string>,
): Promise<Record<string, number>> {
  const runs = [];
  for (let round = 0; round < ROUNDS; round += 1) {
    runs.push(
      await withHost(contender, settings, async (host) => {
        cms.calls = 0;
        const first = (await host.get(`/page-${unseen++}`)).ms;
        const { calls } = cms;
        const later = [];
        for (let n = 0; n < 10; n += 1) later.push((await host.get(`/page-${unseen++}`)).ms);
        return { first, calls, later: median(later) };
      }),
    );
  }
  return {
    'First cold page, ms': median(runs.map(({ first }) => first)),
    '  its CMS calls': median(runs.map(({ calls }) => calls)),
    'A later cold page, ms': median(runs.map(({ later }) => later)),
  };
}

async function figuresOf(
  contender: Contender,
  cms: BenchCms,
  settings: Record<string, string>,
): Promise<Record<string, number>> {
  const figures: Record<string, number> = {};
  for (const rules of [200, 20_000]) {
    Object.assign(cms, { rules, latencyMs: 0 });
    const [page, redirect] = await underLoad(contender, cms, settings);
    figures[`Cached page, ${rules} rules, CPU ms`] = page;
    figures[`Redirect, ${rules} rules, CPU ms`] = redirect;
  }
  Object.assign(cms, { rules: 200, latencyMs: COLD_LATENCY_MS });
  Object.assign(figures, await coldPages(contender, cms, settings));
  cms.latencyMs = 0;
  return figures;
}

export async function benchSpeed(
  contenders: Contender[],
  cms: BenchCms,
  settings: Record<string, string>,
): Promise<void> {
  const columns = [];
  for (const contender of contenders) columns.push(await figuresOf(contender, cms, settings));
  const [own = {}, stock] = columns;
  print('Speed', ...contenders.map(({ name }) => name), stock ? 'ratio' : '');
  for (const [name, value] of Object.entries(own)) {
    const other = stock?.[name];
    print(
      name,
      ...[value, ...(other ? [other, other / value] : [])].map((each) =>
        each.toPrecision(3).replace(/.*e.*/, () => each.toFixed(0)),
      ),
    );
  }
}
