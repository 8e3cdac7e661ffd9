import type { Medium } from './answer-store';
import { type Redis, WRITE_LIMIT_MS } from './redis';

/** An answer that no instance has refreshed for this long is dropped. */
const KEPT_SECONDS = 30 * 24 * 3600;

const WRITE_UNLESS_OLDER = `
  local held = tonumber(redis.call('HGET', KEYS[1], 'since'))
  if held and held > tonumber(ARGV[1]) then return end
  redis.call('HSET', KEYS[1], 'since', ARGV[1], 'record', ARGV[2])
  redis.call('EXPIRE', KEYS[1], ARGV[3])`;

export function createRedisMedium(redis: Redis, prefix: string): Medium {
  const keyOf = (id: string): string => `${prefix}:answer:${id}`;
  return {
    name: 'Redis',
    async read(id) {
      const text = await redis.send(['HGET', keyOf(id), 'record']);
      return typeof text === 'string' ? text : undefined;
    },
    async write(id, text, since) {
      const values = [String(since), text, String(KEPT_SECONDS)];
      await redis.send(['EVAL', WRITE_UNLESS_OLDER, '1', keyOf(id), ...values], WRITE_LIMIT_MS);
    },
  };
}
