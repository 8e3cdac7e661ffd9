import { findTracing, inSpan } from '../core/tracing';
import type { IncomingRequest } from '../http/read-visit';
import type { Decide } from './decide';
import { type Decision, isReply } from './decision';

/** For a proxy that is a function of its own. It tells the page's function which trace to continue. */
export function decideInTrace(decide: Decide, request: IncomingRequest): Promise<Decision> {
  const otel = findTracing();
  if (!otel) return decide(request);
  const { context, propagation, trace } = otel;
  // Next has begun no span if the SDK was registered only during this request.
  const parent = trace.getActiveSpan()
    ? context.active()
    : propagation.extract(context.active(), Object.fromEntries(request.headers.entries()));

  async function decideAndPassOn(): Promise<Decision> {
    const decision = await decide(request);
    if (isReply(decision)) return decision;
    const requestHeaders = { ...decision.requestHeaders };
    propagation.inject(context.active(), requestHeaders);
    return { ...decision, requestHeaders };
  }
  return context.with(parent, () => inSpan('plugins', decideAndPassOn));
}
