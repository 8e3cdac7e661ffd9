import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MASTHEAD, withHost } from './host';
import { cachedPage, coldPage, costsOf } from './speed';
import { figure, print } from './table';

const TENTH = { OTEL_TRACES_SAMPLER: 'parentbased_traceidratio', OTEL_TRACES_SAMPLER_ARG: '0.1' };

/** What a request costs with tracing off, with a tenth of the traces kept, and with all. */
export async function benchTracing(settings: Record<string, string>): Promise<void> {
  const collector = createServer((request, response) =>
    request.resume().on('end', () => response.end()),
  );
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  const { port } = collector.address() as AddressInfo;
  const traced = { ...settings, OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${port}` };

  print('CPU ms', 'Off', 'A tenth', 'times', 'All', 'times');
  await withHost(MASTHEAD, settings, (off) =>
    withHost(MASTHEAD, { ...traced, ...TENTH }, (tenth) =>
      withHost(MASTHEAD, traced, async (all) => {
        for (const [name, request] of Object.entries({
          'Cached page': cachedPage,
          'Cold page': coldPage,
        })) {
          const [floor = NaN, ...costs] = await costsOf(
            [off, tenth, all].map((host) => [host, request]),
          );
          print(name, ...[floor, ...costs.flatMap((cost) => [cost, cost / floor])].map(figure));
        }
      }),
    ),
  );
  collector.close().closeAllConnections();
}
