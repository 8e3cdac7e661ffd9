import { defineHost } from 'masthead/host';
import { host as shipped } from './host.shipped';

/** With `PRINT_ERRORS`, the tests read the hook's calls from the output. */
export const host = defineHost({
  ...shipped.options,
  onError(error, context) {
    if (process.env.PRINT_ERRORS)
      process.stdout.write(`${JSON.stringify({ hooked: String(error), ...context })}\n`);
  },
});
