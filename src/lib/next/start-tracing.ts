import type { Settings } from '../config/settings';
import { findTracing } from '../core/tracing';
import type { Runtime } from '../host/runtime';
import { hideQueriesFromNext } from './internals/own-spans';

/** Undefined if the standard variables ask for no traces. */
function collectorOf(settings: Settings): string | undefined {
  const isOff = settings.OTEL_SDK_DISABLED === 'true' || settings.OTEL_TRACES_EXPORTER === 'none';
  if (isOff) return undefined;
  return settings.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ?? settings.OTEL_EXPORTER_OTLP_ENDPOINT;
}

async function registerSdk(collector: string, runtime: Runtime): Promise<void> {
  const { settings, log } = runtime;
  const protocol =
    settings.OTEL_EXPORTER_OTLP_TRACES_PROTOCOL ?? settings.OTEL_EXPORTER_OTLP_PROTOCOL;
  // A platform may set these for its own agent, so they must not stop the host.
  if (protocol === 'grpc' || !/^https?:\/\//.test(collector) || !URL.canParse(collector))
    return log.warn('No traces are sent. The host needs the http or https URL of OTLP, not gRPC');
  const { exportTraces } = await import('../host/export-traces');
  if (!findTracing()) exportTraces(new URL(collector), runtime);
}

/** Call it after the site's `instrumentation.ts` has run, so that an SDK of its own comes first. */
export async function startTracing(runtime: Runtime): Promise<void> {
  const collector = collectorOf(runtime.settings);
  if (collector && !findTracing()) await registerSdk(collector, runtime);
  const provider = findTracing()?.trace.getTracerProvider();
  if (provider) hideQueriesFromNext(provider);
}
