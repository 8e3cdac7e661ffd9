import { loadPageCode } from '../../react/code/page-code';
import { hasTyped } from '../../react/code/typing';
import type { FetchedData, Internals } from './router';

/** How long a click may show a page's data without waiting for the server. */
const TRUST_MS = 10_000;
/** Data that is older than this is checked once it is on screen. */
const FRESH_MS = 1000;

interface Source {
  url: string;
  text: string;
  at: number;
}

const ignore = (): void => undefined;

function loadCodeFor({ json }: FetchedData): void {
  const page = json?.pageProps?.initialState?.page;
  if (page) void loadPageCode(page);
}

/**
 * Next keeps a prefetched or visited page for the life of the document, whatever is published. It
 * also knows nothing of the page's code, which is fetched here when the pointer reaches a link.
 */
export function manageData(router: Internals): void {
  const { prefetch, sdc, events } = router;
  const storedAt = new Map<string, number>();
  /** By the props that Next has made of each. */
  const sources = new WeakMap<object, Source>();
  let pointing = 0;
  let shown: Source | undefined;
  let latest: string | undefined;

  router.sdc = new Proxy(sdc, {
    get(_, url: string) {
      // Also data that is too old to show tells which code the page will need.
      if (pointing) sdc[url]?.then(loadCodeFor, ignore);
      return Date.now() - (storedAt.get(url) ?? 0) < TRUST_MS ? sdc[url] : undefined;
    },
    set(_, url: string, answer: Promise<FetchedData>) {
      storedAt.set(url, Date.now());
      answer.then(
        ({ json, text }) => json && sources.set(json, { url, text, at: Date.now() }),
        ignore,
      );
      if (pointing) answer.then(loadCodeFor, ignore);
      return Reflect.set(sdc, url, answer);
    },
  });
  router.prefetch = (url, as, options) => {
    const work = prefetch.call(router, url, as, options);
    if (!options?.priority) return work;
    pointing += 1;
    return work.finally(() => (pointing -= 1));
  };

  async function check(source: Source): Promise<void> {
    const answer = await fetch(source.url, { headers: { 'x-nextjs-data': '1' } });
    const text = await answer.text();
    if (shown !== source || text === source.text || answer.status >= 500) return;
    storedAt.delete(source.url);
    if (hasTyped()) return;
    // The page has gone or moved.
    if (!answer.ok) return location.reload();
    const { components, route } = router;
    const info = Object.assign(components[route] ?? {}, { props: JSON.parse(text) as object });
    await router.sub(info, components['/_app']?.Component, null);
  }
  events.on('routeChangeStart', (url: string) => {
    latest = url;
    shown = undefined;
  });
  events.on('routeChangeComplete', (url: string, { shallow }: { shallow: boolean }) => {
    // A page that waited for its code may show after the next click has begun.
    if (url !== latest) return;
    shown = sources.get(router.components[router.route]?.props ?? {});
    // Offline, the page that is shown will do.
    if (shown && !shallow && Date.now() - shown.at > FRESH_MS) check(shown).catch(ignore);
  });
}
