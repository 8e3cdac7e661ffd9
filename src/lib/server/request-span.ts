import type { IncomingMessage } from 'node:http';
import { findTracing } from '../core/tracing';

interface RequestSpan {
  traceId: string;
  around(work: () => void): void;
  end(status: number, cache: string): void;
}

/** Continues the caller's trace. Undefined while tracing is off. */
export function startRequestSpan(
  { method = 'GET', headers }: IncomingMessage,
  path: string,
): RequestSpan | undefined {
  const otel = findTracing();
  if (!otel) return undefined;
  const { context, propagation, trace, SpanKind, SpanStatusCode } = otel;
  // A site's SDK may trace Node's server itself.
  const isFirst = !trace.getActiveSpan();
  const parent = isFirst ? propagation.extract(context.active(), headers) : context.active();
  const attributes = {
    'http.request.method': method,
    'server.address': headers.host?.replace(/:\d+$/, ''),
    'url.path': path,
    'url.scheme': 'http',
  };
  const kind = isFirst ? SpanKind.SERVER : SpanKind.INTERNAL;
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
