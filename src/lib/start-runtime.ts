import { isSettingsError } from '@/lib/config/parse-environment';
import { getRuntime, type Runtime } from '@/lib/runtime';

/** Gives the runtime, or ends the process with every bad setting named. */
export function startRuntime(): Runtime {
  try {
    return getRuntime();
  } catch (error) {
    if (!isSettingsError(error)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}
