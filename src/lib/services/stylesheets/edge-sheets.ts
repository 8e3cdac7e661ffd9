import { createBreaker } from '../../cms/breaker';
import { keyOf } from '../../cms/keys';
import { edgeContextIdOf } from '../../cms/connection';
import { CmsAnswerError } from '../../cms/errors';
import { createGate } from '../../cms/gate';
import { createLimiter } from '../../cms/limiter';
import { createRest, type RestAnswer } from '../../cms/rest';
import type { ServiceContext } from '../../host/service';

const SHEETS_PER_SECOND = 20;

/** Gives the text of one of Sitecore's sheets, or null if Edge has none or cannot be asked. */
export type ReadSheet = (path: string) => Promise<string | null>;

function cssOf({ status, type, text }: RestAnswer): string | null {
  if (status === 404) return null;
  if (/html|json/i.test(type) || /^\s*</.test(text))
    throw new CmsAnswerError('Edge sent something else than a stylesheet');
  return text;
}

export function createSheetReader({ answers, settings, log }: ServiceContext): ReadSheet {
  const contextId = edgeContextIdOf(settings);
  if (!contextId) return () => Promise.resolve(null);
  const publicId = encodeURIComponent(settings.NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID ?? '');
  // Anyone can ask for a made-up theme, which must not use up the calls for pages.
  const gate = createGate({
    limiter: createLimiter(SHEETS_PER_SECOND),
    breaker: createBreaker(log.child({ cms: 'stylesheets' })),
  });
  const rest = createRest(settings, { gate });

  return (path) =>
    answers
      .lookup<string | null>({
        key: keyOf('stylesheet', path),
        ttlSeconds: settings.PAGE_TTL,
        tagsOf: () => [],
        async fetch(isAwaited, lastGood) {
          const call = {
            operation: 'Stylesheet',
            url: `${settings.SITECORE_EDGE_URL}/v1/files${path}`,
            params: { sitecoreContextId: contextId },
            followsRedirects: true,
            isAwaited,
          };
          const css = await rest(call, cssOf);
          // A page that still names the sheet is better off with the old one.
          if (css === null && lastGood) throw new CmsAnswerError('Edge no longer has the sheet');
          // Its own URLs may repeat the id that it was asked with.
          return css?.replaceAll(contextId, () => publicId) ?? null;
        },
      })
      .quick();
}
