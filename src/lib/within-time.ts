export class TimeLimitError extends Error {
  override readonly name = 'TimeLimitError';
}

/** Stops waiting for `work` after `ms`. The work itself goes on, and may still fill a cache. */
export async function withinTime<T>(ms: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new TimeLimitError(`No result in ${ms} ms`)), ms);
  });
  try {
    return await Promise.race([work, limit]);
  } finally {
    clearTimeout(timer);
  }
}
