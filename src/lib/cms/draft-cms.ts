import type { AnswerCache } from '@/lib/cache/answer-cache';
import type { Settings } from '@/lib/config/settings';
import { type Cms, createCms } from './client';
import { createTransport } from './transport';

const neverStored: AnswerCache = {
  lookup: (_key, _ttl, fetch) => ({
    quick: fetch,
    fresh: async () => ({ value: await fetch(), expiresAt: 0 }),
  }),
};

export const hasPreviewCms = (settings: Settings): boolean =>
  Boolean(settings.PREVIEW_GRAPH_QL_ENDPOINT ?? settings.PREVIEW_CONTEXT_ID);

/** Where drafts come from: the preview endpoint if one is set, else the main CMS. It has no cache. */
export function createDraftCms(settings: Settings): Cms {
  const preview = hasPreviewCms(settings) && {
    GRAPH_QL_ENDPOINT: settings.PREVIEW_GRAPH_QL_ENDPOINT,
    SITECORE_EDGE_CONTEXT_ID: settings.PREVIEW_CONTEXT_ID,
  };
  const SITECORE_API_KEY = settings.PREVIEW_API_KEY ?? settings.SITECORE_API_KEY;
  return createCms(
    createTransport({ ...settings, ...preview, SITECORE_API_KEY }),
    neverStored,
    settings,
  );
}
