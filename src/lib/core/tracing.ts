import type * as Api from '@opentelemetry/api';

/** Where each copy of OpenTelemetry's API finds the SDK. */
const REGISTRY = Symbol.for('opentelemetry.js.api.1');
/** The key of the SDK's `suppressTracing`. Its package would add to every function's cold start. */
const SUPPRESSED = Symbol.for('OpenTelemetry SDK Context Key SUPPRESS_TRACING');

let api: typeof Api | undefined;

/** OpenTelemetry's API, once an SDK is registered. Until then nothing of it is loaded. */
export function findTracing(): typeof Api | undefined {
  if (!(globalThis as { [REGISTRY]?: { trace?: object } })[REGISTRY]?.trace) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the caller cannot wait
  return (api ??= require('@opentelemetry/api') as typeof Api);
}

/** Runs `work` in a span. It gets only the name of an error, since a message may hold a URL with a key. */
export function inSpan<T>(
  name: string,
  work: () => T,
  options: Api.SpanOptions = {},
): T | Promise<Awaited<T>> {
  const otel = findTracing();
  if (!otel) return work();
  const run = async (span: Api.Span): Promise<Awaited<T>> => {
    try {
      return await work();
    } catch (error) {
      span.setAttribute('error.type', error instanceof Error ? error.name : '_OTHER');
      span.setStatus({ code: otel.SpanStatusCode.ERROR });
      throw error;
    } finally {
      span.end();
    }
  };
  return otel.trace.getTracer('masthead').startActiveSpan(name, options, run);
}

/** `SpanKind.CLIENT`, for those who must not load the API. */
export const CLIENT_SPAN: Api.SpanKind = 2;

/** Runs `work` with no spans at all. A site's SDK would record the URL of a call, which may hold a key. */
export function untraced<T>(work: () => T): T {
  const context = findTracing()?.context;
  return context ? context.with(context.active().setValue(SUPPRESSED, true), work) : work();
}

export function traceId(): string | undefined {
  const otel = findTracing();
  const span = otel?.trace.getActiveSpan()?.spanContext();
  return span && otel?.isSpanContextValid(span) ? span.traceId : undefined;
}

/** Sends the spans that wait for their batch. The SDK reports a failure itself. */
export async function flushSpans(): Promise<void> {
  const provider = findTracing()?.trace.getTracerProvider() as Api.ProxyTracerProvider | undefined;
  const sdk = provider?.getDelegate() as { forceFlush?(): Promise<void> } | undefined;
  await sdk?.forceFlush?.().catch(() => undefined);
}
