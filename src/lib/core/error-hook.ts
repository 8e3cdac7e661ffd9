import { AsyncLocalStorage } from 'node:async_hooks';
import { z } from 'zod';
import { describeError } from './describe-error';

const text = z.string().optional().catch(undefined);
const fields = z.object({
  source: z.enum(['loader', 'component', 'plugin', 'refresh', 'host']).catch('host'),
  site: text,
  path: text,
  component: text,
  plugin: text,
});

/**
 * Where an error came from, as far as that is known. `message` is that of its line in the log.
 *
 * @example
 * const culprit = ({ component, plugin, source }: ErrorContext) => component ?? plugin ?? source;
 */
export type ErrorContext = z.output<typeof fields> & { message: string };

/**
 * Gets each error that the host logs. A serverless function stays awake until its promise settles.
 *
 * @example
 * const onError: OnError = (error, context) => Sentry.captureException(error, { tags: context });
 * export const host = defineHost({ config, plugins, onError });
 */
export type OnError = (error: unknown, context: ErrorContext) => unknown;

/** Gets the two parts of each warning and error in the log, and never rejects. */
export type LogListener = (logged: unknown, message: unknown) => Promise<void>;

/** Hands a site's hook the lines that have an `err`. `onFault` hears of the hook's own failure. */
export function listenForErrors(onError: OnError, onFault: (cause: string) => void): LogListener {
  // A hook that logs an error must not get it again.
  const inHook = new AsyncLocalStorage<true>();
  return async (logged, message) => {
    if (inHook.getStore() || typeof logged !== 'object' || !logged || !('err' in logged)) return;
    try {
      await inHook.run(true, onError, logged.err, {
        ...fields.parse(logged),
        message: String(message),
      });
    } catch (fault) {
      onFault(describeError(fault));
    }
  };
}
