import { firstLoadBytes } from './first-load';
import { type Contender, withHost } from './host';
import { print } from './table';

export async function benchBytes(
  contenders: Contender[],
  settings: Record<string, string>,
): Promise<void> {
  const columns = [];
  for (const contender of contenders) {
    columns.push(
      await withHost(contender, settings, (host) =>
        firstLoadBytes(host, '/page-1', contender.folder),
      ),
    );
  }
  print('Bytes', ...contenders.map(({ name }) => name));
  const rows = { html: 'HTML, uncompressed', js: 'JavaScript, gzipped', css: 'CSS, gzipped' };
  for (const kind of ['html', 'js', 'css'] as const) {
    print(rows[kind], ...columns.map((column) => `${(column[kind] / 1000).toFixed(1)} kB`));
  }
}
