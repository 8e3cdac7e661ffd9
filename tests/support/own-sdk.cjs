// An SDK that a site registers itself, with a span for each request and `fetch`, as the stock instrumentation has.
const { Server } = require('node:http');
const { context, propagation, trace } = require('@opentelemetry/api');
const { OTLPTraceExporter } = require('@opentelemetry/exporter-trace-otlp-proto');
const { NodeTracerProvider, SimpleSpanProcessor } = require('@opentelemetry/sdk-trace-node');

const exporter = new OTLPTraceExporter({ url: process.env.OWN_COLLECTOR, concurrencyLimit: 1000 });
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();

require('node:diagnostics_channel').subscribe('undici:request:create', ({ request }) =>
  trace.getTracer('fetch').startSpan(request.path).end(),
);

const { emit } = Server.prototype;
Server.prototype.emit = function (event, request, response, ...rest) {
  const pass = () => emit.call(this, event, request, response, ...rest);
  if (event !== 'request') return pass();
  const attributes = { 'url.query': request.url.split('?')[1], 'http.target': request.url };
  const caller = propagation.extract(context.active(), request.headers);
  return trace.getTracer('http').startActiveSpan('incoming', { attributes }, caller, (span) => {
    response.on('close', () => span.end());
    return pass();
  });
};
