import { LRUCache } from 'lru-cache';
import type { Reply } from './forward';

export interface ReplyCache {
  /** Also gives the parameters of a `Cache-Status` header, as in RFC 9211. */
  read(
    key: string,
    fetch: () => Promise<Reply>,
    wantsFresh: boolean,
  ): Promise<{ reply: Reply; status: string }>;
  clear(): void;
}

const ENTRY_OVERHEAD_BYTES = 500;

export function createReplyCache(
  { seconds, staleSeconds }: { seconds: number; staleSeconds: number },
  maxBytes: number,
): ReplyCache {
  const entries = new LRUCache<string, { reply: Reply; expiresAt: number }>({
    maxSize: Math.ceil(maxBytes),
    sizeCalculation: ({ reply }, key) => reply.body.length + key.length + ENTRY_OVERHEAD_BYTES,
  });
  const fetches = new Map<string, Promise<Reply>>();

  function refresh(key: string, fetch: () => Promise<Reply>): Promise<Reply> {
    const pending = fetches.get(key);
    if (pending) return pending;
    const shared = fetch();
    fetches.set(key, shared);
    function settle(reply?: Reply): void {
      // After `clear`, this is an answer from before a write.
      if (fetches.get(key) !== shared) return;
      fetches.delete(key);
      if (reply?.isStorable) entries.set(key, { reply, expiresAt: Date.now() + seconds * 1000 });
      else if (reply && reply.status < 500 && reply.status !== 429) entries.delete(key);
    }
    shared.then(settle, () => settle());
    return shared;
  }

  return {
    async read(key, fetch, wantsFresh) {
      const held = entries.get(key);
      const secondsLeft = ((held?.expiresAt ?? -Infinity) - Date.now()) / 1000;
      if (held && !wantsFresh && secondsLeft > -staleSeconds) {
        if (secondsLeft <= 0) void refresh(key, fetch);
        return { reply: held.reply, status: `hit; ttl=${Math.floor(secondsLeft)}` };
      }
      const reply = await refresh(key, fetch);
      const reason = wantsFresh ? 'request' : held ? 'stale' : 'uri-miss';
      return { reply, status: `fwd=${reason}${reply.isStorable ? '; stored' : ''}` };
    },
    clear() {
      entries.clear();
      fetches.clear();
    },
  };
}
