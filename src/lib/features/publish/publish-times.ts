/** Long enough for the next item of a publish to be looked up. */
const QUIET_MS = 2000;

/** Awaits a part of the work of the publish that came at `at`. */
export type TimePublish = (at: number, part: Promise<void>) => Promise<void>;

/** A publish is reported item by item, each with the publish's own time. It is counted once, by its last part. */
export function createPublishTimer(count: (seconds: number) => void): TimePublish {
  const publishes = new Map<number, { parts: number; timer?: NodeJS.Timeout }>();

  return async (at, part) => {
    const publish = publishes.get(at) ?? { parts: 0 };
    publishes.set(at, publish);
    clearTimeout(publish.timer);
    publish.parts += 1;
    await part.finally(() => {
      if ((publish.parts -= 1)) return;
      const seconds = Math.max(Date.now() - at, 0) / 1000;
      publish.timer = setTimeout(() => (publishes.delete(at), count(seconds)), QUIET_MS).unref();
    });
  };
}
