import type { RenderRecord } from '../../cache/render-record';
import type { PageState } from './page-state';

/** The likeliest reason for a page to be older than the CMS's. */
export interface Diagnosis {
  cause:
    | 'failing-refresh'
    | 'refresh-due'
    | 'wrong-secret'
    | 'loader-without-id'
    | 'other-publish'
    | 'no-webhook';
  text: string;
}

export const timeOf = (at: number): string =>
  `${new Date(at).toISOString().slice(0, 19).replace('T', ' ')} UTC`;

function whyRefreshFails({ error, render }: PageState): string | undefined {
  if (error) return `The last attempt to make the page failed: ${error}.`;
  const [stale] = render?.lastGood ?? [];
  if (!stale) return undefined;
  const why = stale.error ?? 'the CMS did not answer in time';
  return `It shows the last good ${stale.answer}, from ${timeOf(stale.at)}. The refresh fails: ${why}.`;
}

function afterOtherPublish({ withoutId: [blind] }: RenderRecord): Diagnosis {
  const missed = 'A webhook has come since, but named nothing that the page depends on.';
  if (!blind) return { cause: 'other-publish', text: missed };
  return {
    cause: 'loader-without-id',
    text:
      `${missed} The loader of ${blind.component} selects no id at ${blind.field}, in the query ` +
      `${blind.query}, so a publish of those items cannot find this page. Add id there.`,
  };
}

export function diagnose(state: PageState, now: number): Diagnosis {
  const { render, touched, webhook, isPerRequest } = state;
  const { taken, refused } = webhook;

  const fault = whyRefreshFails(state);
  if (fault) return { cause: 'failing-refresh', text: fault };
  const isOutdated = render && touched && touched.at > render.at;
  if (render && !isPerRequest && (isOutdated || render.expiresAt <= now)) {
    const why = isOutdated ? 'A publish has changed it' : 'It has expired';
    return { cause: 'refresh-due', text: `${why}, and its refresh is due. Ask again in a moment.` };
  }
  if (webhook.isMapping) {
    const text = 'A webhook has come, and the host is finding its pages. Ask again in a moment.';
    return { cause: 'refresh-due', text };
  }
  if (!webhook.isOpen) {
    const text = 'REVALIDATE_SECRET is not set, so no webhook can arrive. The page only expires.';
    return { cause: 'no-webhook', text };
  }
  if (refused && refused.at > Math.max(render?.layoutAt ?? 0, taken?.at ?? 0)) {
    return {
      cause: 'wrong-secret',
      text:
        `A webhook came with ${refused.what}, and was refused. If that was the CMS, ` +
        'have it send the value of REVALIDATE_SECRET in the header x-revalidate-secret.',
    };
  }
  if (render && taken && taken.at > (isPerRequest ? render.layoutAt : render.at))
    return afterOtherPublish(render);
  const age = render ? `It is as the CMS gave it at ${timeOf(render.layoutAt)}. ` : '';
  return {
    cause: 'no-webhook',
    text:
      `${age}No webhook has arrived since ${timeOf(taken?.at ?? webhook.knownSince)}. ` +
      'If you have published after that, check that the CMS calls /api/revalidate on this host.',
  };
}
