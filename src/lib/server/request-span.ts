import type { IncomingMessage } from 'node:http';
import { findTracing } from '../core/tracing';

interface RequestSpan {
  traceId: string;
  around(work: () => void): void;
  end(status: number, cache: string): void;
}

/** OpenTelemetry's present and former names for the parts of a URL that have its query. */
const withoutQuery = (origin: string, path: string): Record<string, string> => ({
  'url.query': 'REDACTED',
  'url.full': origin + path,
  'http.url': origin + path,
  'http.target': path,
});

/** Continues the caller's trace. Undefined while tracing is off. */
export function startRequestSpan(
  { method = 'GET', url, headers }: IncomingMessage,
  path: string,
): RequestSpan | undefined {
  const otel = findTracing();
  if (!otel) return undefined;
  const { context, propagation, trace, SpanKind, SpanStatusCode } = otel;
  // A site's SDK may trace Node's server itself, with a query that holds the editing secret.
  const outer = trace.getActiveSpan();
  if (url !== path) outer?.setAttributes(withoutQuery(`http://${headers.host}`, path));
  const parent = outer ? context.active() : propagation.extract(context.active(), headers);
  const attributes = {
    'http.request.method': method,
    'server.address': headers.host?.replace(/:\d+$/, ''),
    'url.path': path,
    'url.scheme': 'http',
  };
  const kind = outer ? SpanKind.INTERNAL : SpanKind.SERVER;
  const span = trace.getTracer('masthead').startSpan(method, { kind, attributes }, parent);
  return {
    traceId: span.spanContext().traceId,
    around: (work) => context.with(trace.setSpan(parent, span), work),
    end(status, cache) {
      span.setAttributes({ 'http.response.status_code': status, 'masthead.cache': cache });
      if (status >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
      span.end();
    },
  };
}
