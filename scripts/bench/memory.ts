import type { BenchCms } from './cms';
import { MASTHEAD, withHost } from './host';
import { print } from './table';

interface Scene {
  name: string;
  /** The size of a page. */
  blocks: number;
  marks: number[];
  settings?: Record<string, string>;
}

const LARGE = { blocks: 30, marks: [500, 2000, 4000] };
const SCENES: Scene[] = [
  { name: 'Large pages', ...LARGE },
  {
    name: 'The same, 256 MB heap',
    ...LARGE,
    settings: { NODE_OPTIONS: '--max-old-space-size=256' },
  },
  { name: 'Small pages', blocks: 1, marks: [10_000, 30_000, 60_000] },
];

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(0)} MB`;

/** Every URL is new. Half are pages, and half are not found. */
export async function benchMemory(cms: BenchCms, given: Record<string, string>): Promise<void> {
  const { blocks: usual } = cms;
  for (const { name, blocks, marks, settings } of SCENES) {
    cms.blocks = blocks;
    print(`${name}, URLs`, 'held', 'peak resident');
    await withHost(MASTHEAD, { ...given, ...settings }, async (host) => {
      for (const [index, mark] of marks.entries()) {
        const from = marks[index - 1] ?? 0;
        await host.load(mark - from, (n) =>
          n % 2 ? host.get(`/page-${from + n}`) : host.get(`/missing-${from + n}`, 404),
        );
        const { held, rss } = await host.usage('memory');
        print(`  ${mark.toLocaleString('en')}`, megabytes(held), megabytes(rss));
      }
    });
  }
  cms.blocks = usual;
}
