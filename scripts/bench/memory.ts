import type { BenchCms } from './cms';
import { MASTHEAD, withHost } from './host';
import { print } from './table';

const MARKS = [1000, 5000, 10_000, 25_000, 50_000, 100_000];
/** Small enough for the caches to fill within the first marks. */
const SMALL_CACHE = { CACHE_MEMORY_MB: '32', CMS_RATE_LIMIT: '10000' };

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(0)} MB`;

/** Every URL is new. Half are small pages, and half are not found. */
export async function benchMemory(cms: BenchCms, settings: Record<string, string>): Promise<void> {
  Object.assign(cms, { rules: 200, blocks: 1 });
  print('Memory, after distinct URLs', 'held', 'resident');
  await withHost(MASTHEAD, { ...settings, ...SMALL_CACHE }, async (host) => {
    for (const [index, mark] of MARKS.entries()) {
      const from = MARKS[index - 1] ?? 0;
      await host.load(mark - from, (n) =>
        n % 2 ? host.get(`/page-${from + n}`) : host.get(`/missing-${from + n}`, 404),
      );
      const { held, rss } = await host.usage('memory');
      print(`  ${mark.toLocaleString('en')}`, megabytes(held), megabytes(rss));
    }
  });
}
