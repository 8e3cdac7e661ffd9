import type * as Prometheus from 'prom-client';

/** Labels never take values from a request, so their number stays bounded. */
export interface Metrics {
  /** Undefined while the metrics are off. */
  registry?: Prometheus.Registry;
  countRequest: (labels: { kind: string; status: number; cache: string }, seconds: number) => void;
  countCmsCall: (operation: string, outcome: string, seconds: number) => void;
  countLoader: (component: string, outcome: string, seconds: number) => void;
  countFailedComponent: (component: string) => void;
  countPublish: (kind: string) => void;
  countRefusedWebhook: () => void;
  timePublish: (seconds: number) => void;
  /** A value that is read at each scrape. */
  watch: (name: string, help: string, read: () => number | boolean) => void;
}

const SECONDS = [0.002, 0.01, 0.05, 0.25, 1, 5];
const PUBLISH_SECONDS = [0.25, 1, 2.5, 5, 15, 60, 300];

const ignore = (): void => undefined;
const OFF: Metrics = {
  countRequest: ignore,
  countCmsCall: ignore,
  countLoader: ignore,
  countFailedComponent: ignore,
  countPublish: ignore,
  countRefusedWebhook: ignore,
  timePublish: ignore,
  watch: ignore,
};

export function createMetrics(isOn: boolean): Metrics {
  if (!isOn) return OFF;
  const { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } =
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and often off
    require('prom-client') as typeof Prometheus;
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  const histogram = (
    name: string,
    help: string,
    labelNames: string[],
    buckets = SECONDS,
  ): Prometheus.Histogram =>
    new Histogram({ name: `masthead_${name}_seconds`, help, labelNames, buckets, registers });
  const counter = (name: string, help: string, labelNames: string[] = []): Prometheus.Counter =>
    new Counter({ name: `masthead_${name}_total`, help, labelNames, registers });

  const requests = histogram('request', 'Requests, by kind, status and what the page cache did', [
    'kind',
    'status',
    'cache',
  ]);
  const cmsCalls = histogram('cms_call', 'Calls that were sent to the CMS, retries included', [
    'operation',
    'outcome',
  ]);
  const loaders = histogram('loader', 'The loaders of published pages', ['component', 'outcome']);
  const components = counter('component_failures', 'Components that threw on the server', [
    'component',
  ]);
  const publishes = counter('publishes', 'Authentic calls to the publish webhook', ['kind']);
  const refusals = counter('webhook_refusals', 'Calls to the publish webhook without its secret');
  const publishTimes = histogram('publish', 'From a publish to its last page', [], PUBLISH_SECONDS);

  return {
    registry,
    countRequest: (labels, seconds) => requests.observe(labels, seconds),
    countCmsCall: (operation, outcome, seconds) =>
      cmsCalls.observe({ operation, outcome }, seconds),
    countLoader: (component, outcome, seconds) => loaders.observe({ component, outcome }, seconds),
    countFailedComponent: (component) => components.inc({ component }),
    countPublish: (kind) => publishes.inc({ kind }),
    countRefusedWebhook: () => refusals.inc(),
    timePublish: (seconds) => publishTimes.observe(seconds),
    watch(name, help, read) {
      new Gauge({
        name: `masthead_${name}`,
        help,
        registers,
        collect() {
          this.set(Number(read()));
        },
      });
    },
  };
}
