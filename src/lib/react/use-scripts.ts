import { type RefObject, useEffect, useRef, useSyncExternalStore } from 'react';

const neverChanges = (): (() => void) => () => undefined;

/** Runs the scripts in an element's raw HTML once. The browser does that itself only on a full load. */
export function useScripts(element: RefObject<HTMLElement | null>, html: string): void {
  const hasScripts = /<script/i.test(html);
  const isFromServer = useSyncExternalStore(
    neverChanges,
    () => false,
    () => hasScripts,
  );
  const hasRun = useRef(isFromServer ? html : '');
  useEffect(() => {
    if (hasRun.current === html) return;
    hasRun.current = html;
    const scripts = hasScripts && element.current?.querySelectorAll('script');
    if (scripts)
      import('./run-scripts').then((each) => each.runScripts(scripts)).catch(() => undefined);
  }, [element, hasScripts, html]);
}
