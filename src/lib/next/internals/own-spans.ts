import type { Attributes, Span, SpanOptions, Tracer, TracerProvider } from '@opentelemetry/api';
import { withoutUrlSecrets } from '../../core/describe-error';

const TARGET = 'http.target';
const mended = new WeakSet<TracerProvider>();

const withoutQuery = (target: Attributes[string]): string => String(target).replace(/\?.*/s, '');

function cleanOptions(options: SpanOptions): SpanOptions {
  const target = options.attributes?.[TARGET];
  if (!target) return options;
  return { ...options, attributes: { ...options.attributes, [TARGET]: withoutQuery(target) } };
}

/** A page's or a route's handler sets the target again, and an error may quote a URL. */
function cleanSpan(span: Span): Span {
  const set = span.setAttribute.bind(span);
  span.setAttribute = (name, value) => set(name, name === TARGET ? withoutQuery(value) : value);
  const setStatus = span.setStatus.bind(span);
  span.setStatus = ({ code, message = '' }) =>
    setStatus({ code, message: withoutUrlSecrets(message) });
  const record = span.recordException.bind(span);
  span.recordException = (error) => {
    const { name, message = '', stack = '' } = typeof error === 'string' ? new Error(error) : error;
    record({ name, message: withoutUrlSecrets(message), stack: withoutUrlSecrets(stack) });
  };
  return span;
}

/**
 * Next puts each request's query in its spans, the editing secret included. This takes it out,
 * whichever SDK they go to. Next asks for its tracer anew for each span.
 */
export function hideQueriesFromNext(provider: TracerProvider): void {
  if (mended.has(provider)) return;
  mended.add(provider);
  const getTracer = provider.getTracer.bind(provider);
  provider.getTracer = (name, ...rest) => {
    const tracer = getTracer(name, ...rest);
    if (name !== 'next.js') return tracer;
    return {
      startSpan: (name, options = {}, context) =>
        cleanSpan(tracer.startSpan(name, cleanOptions(options), context)),
      startActiveSpan: (name: string, options: SpanOptions, work: (span: Span) => unknown) =>
        tracer.startActiveSpan<typeof work>(name, cleanOptions(options), (span) =>
          work(cleanSpan(span)),
        ),
    } as Tracer;
  };
}
