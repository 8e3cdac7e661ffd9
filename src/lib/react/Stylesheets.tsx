import Head from 'next/head';
import { type ReactElement, use, useEffect, useRef } from 'react';
import { useOptionalPage } from './page-context';

// A browser ignores the case. `next dev` does not, and would advise `_document`, which a click does not render.
const REL = process.env.NODE_ENV === 'development' ? 'Stylesheet' : 'stylesheet';

/** By list of URLs. React renders again when a load ends, and must then find the same promise. */
let loads: Record<string, Promise<unknown>> = {};

/**
 * Next would put the links last, where they win over the site's styles. So they are put first, as in
 * the server's HTML, and marked as Next's own, which it then keeps and later removes.
 */
async function load(urls: readonly string[]): Promise<void> {
  const links = urls.map((href) =>
    Object.assign(document.createElement('link'), { rel: REL, href }),
  );
  document.head.prepend(...links);
  await Promise.all(links.map((link) => new Promise((end) => (link.onload = link.onerror = end))));
  // Another click may have overtaken this one.
  for (const link of links)
    if (urls.join() in loads) link.dataset.nextHead = '';
    else link.remove();
}

/** After a click, React keeps the page before on screen until these sheets have loaded. */
export function useLoadedSheets(wanted: readonly string[] = []): void {
  const key = wanted.join();
  const shown = useRef(key);
  // eslint-disable-next-line react-hooks/refs -- It is what was last committed, which state would tell a render late.
  if (key && key !== shown.current) use((loads[key] ??= load(wanted)));
  useEffect(() => {
    loads = {};
    shown.current = key;
  });
}

/** Links Sitecore's sheets: by default, those of the page. */
export function Stylesheets({ urls }: { urls?: readonly string[] }): ReactElement {
  const ofPage = useOptionalPage()?.stylesheets;
  const wanted = urls ?? ofPage ?? [];
  useLoadedSheets(wanted);
  return (
    <Head>
      {wanted.map((url) => (
        <link key={url} rel={REL} href={url} />
      ))}
    </Head>
  );
}
