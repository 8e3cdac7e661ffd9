import { setTimeout as sleep } from 'node:timers/promises';
import { setGlobalErrorHandler } from '@opentelemetry/core';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import {
  BatchSpanProcessor,
  NodeTracerProvider,
  NoopSpanProcessor,
  type SpanProcessor,
} from '@opentelemetry/sdk-trace-node';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { flushSpans } from '../core/tracing';
import { proxyFor } from '../http/forward-proxy';
import type { Runtime } from './runtime';

/** Long enough for the spans around the one that has ended to end too. */
const GATHER_MS = 50;
const WARN_EVERY_MS = 60_000;

/** A function is frozen before the next batch is due, so it stays awake to send each request's spans. */
function flushingAtOnce({ lifecycle }: Runtime): SpanProcessor {
  let next: Promise<void> | undefined;
  async function flush(): Promise<void> {
    await sleep(GATHER_MS);
    next = undefined;
    await flushSpans();
  }
  const onEnd = (): void => void lifecycle.hold((next ??= flush()));
  return Object.assign(new NoopSpanProcessor(), { onEnd });
}

/** Registers OpenTelemetry's SDK, which reads the standard `OTEL_*` variables itself. */
export function exportTraces(endpoint: URL, runtime: Runtime): void {
  const proxy = proxyFor(endpoint);
  const exporter = new OTLPTraceExporter({
    httpAgentOptions: proxy && (() => new HttpsProxyAgent(proxy)),
  });
  const resource = defaultResource()
    .merge(resourceFromAttributes({ 'service.name': 'masthead' }))
    .merge(detectResources({ detectors: [envDetector] }));
  const spanProcessors: SpanProcessor[] = [new BatchSpanProcessor(exporter)];
  if (runtime.settings.platform) spanProcessors.push(flushingAtOnce(runtime));
  new NodeTracerProvider({ resource, spanProcessors }).register();

  let warnedAt = 0;
  setGlobalErrorHandler((error) => {
    if (Date.now() - warnedAt < WARN_EVERY_MS) return;
    warnedAt = Date.now();
    const cause = typeof error === 'string' ? error : error.message || error.code;
    runtime.log.warn(`Traces cannot be sent to ${endpoint.host}: ${cause}`);
  });
}
