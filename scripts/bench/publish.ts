import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BenchCms } from './cms';
import { type Host, MASTHEAD, withHost } from './host';
import { figure, median, print } from './table';

const ITEMS = 100;
const ROUNDS = 5;
const SECRET = 'bench';
/** Long enough for the look-ups that follow the answer. */
const WATCH_MS = 1500;

async function oneWebhook(host: Host): Promise<number[]> {
  const updates = Array.from({ length: ITEMS }, () => ({ identifier: randomUUID() }));
  const before = await host.usage('cpu');
  const startedAt = performance.now();
  const answered = fetch(`${host.origin}/api/revalidate`, {
    method: 'POST',
    headers: { 'x-revalidate-secret': SECRET },
    body: JSON.stringify({ updates }),
  }).then(({ status }) => {
    if (status !== 202) throw new Error(`The webhook answered ${status}`);
    return performance.now() - startedAt;
  });

  let stall = 0;
  while (performance.now() < startedAt + WATCH_MS) {
    stall = Math.max(stall, (await host.get('/old/item-1', 301)).ms);
    await sleep(10);
  }
  return [await answered, stall, (await host.usage('cpu')).cpuMs - before.cpuMs];
}

/** An Edge webhook on a large estate, and on one ten times as large. Each site has two cached pages. */
export async function benchPublish(cms: BenchCms, given: Record<string, string>): Promise<void> {
  const { blocks } = cms;
  print(`A webhook of ${ITEMS} items, ms`, 'to its 202', 'longest wait', 'CPU');
  for (const sites of [200, 2000]) {
    Object.assign(cms, { sites, rules: 10, blocks: 1 });
    const settings = { ...given, REVALIDATE_SECRET: SECRET, CACHE_MEMORY_MB: '512' };
    const rounds = await withHost(MASTHEAD, settings, async (host) => {
      await host.load(2 * sites, (n) =>
        host.get(`/page-${n}`, 200, { host: `site-${n % sites}.test` }),
      );
      const results = [];
      for (let round = 0; round < ROUNDS; round += 1) results.push(await oneWebhook(host));
      return results;
    });
    const column = (index: number): string =>
      figure(median(rounds.map((each) => each[index] ?? NaN)));
    print(`  ${sites} sites`, ...[0, 1, 2].map(column));
  }
  Object.assign(cms, { sites: 0, rules: 200, blocks });
}
