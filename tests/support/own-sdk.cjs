// An SDK that a site registers itself, with a span for each `fetch`, as the stock instrumentation has.
const { trace } = require('@opentelemetry/api');
const { OTLPTraceExporter } = require('@opentelemetry/exporter-trace-otlp-proto');
const { NodeTracerProvider, SimpleSpanProcessor } = require('@opentelemetry/sdk-trace-node');

const exporter = new OTLPTraceExporter({ url: process.env.OWN_COLLECTOR, concurrencyLimit: 1000 });
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();

require('node:diagnostics_channel').subscribe('undici:request:create', ({ request }) =>
  trace.getTracer('fetch').startSpan(request.path).end(),
);
