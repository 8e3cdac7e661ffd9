import { LRUCache } from 'lru-cache';
import { isFromOptimizer } from '@/lib/media/optimizer';
import type { Visit } from '@/lib/middleware/route';
import { decodeTypedPath } from '@/lib/routing/path';
import { splitUrl } from '@/lib/routing/query';

export interface ImagePasses {
  /** Given a visitor who may enter. */
  grantFor(visit: Visit): void;
  admits(visit: Visit): boolean;
}

const PASS_MS = 30_000;

const keyOf = (path: string, query: string): string =>
  `${path}?${new URLSearchParams(query).toString()}`;

/** The image optimizer sends no password, so it may fetch just what such a visitor has asked it for. */
export function createImagePasses(): ImagePasses {
  const passes = new LRUCache<string, true>({ max: 5000, ttl: PASS_MS });
  return {
    grantFor(visit) {
      if (visit.path !== '/_next/image') return;
      const { path, query } = splitUrl(new URLSearchParams(visit.query).get('url') ?? '');
      passes.set(keyOf(decodeTypedPath(path), query), true);
    },
    admits: ({ headers, path, query }) =>
      isFromOptimizer(headers) && passes.has(keyOf(path, query)),
  };
}
