import { flushSync } from 'react-dom';
import { hasTyped } from './typing';

/** Finds an element again after its HTML has been replaced with the same. */
function finderOf(element: Element, within: Element): () => HTMLElement | undefined {
  const alike = (): HTMLElement[] =>
    [...within.querySelectorAll<HTMLElement>(element.localName)].filter(
      ({ textContent }) => textContent === element.textContent,
    );
  const at = alike().indexOf(element as HTMLElement);
  return () => alike()[at];
}

/**
 * Loads a component's code when the server's HTML for it is within a screen of the visitor, or is
 * used, and then has it replaced. The focus and a click that came too early are passed on.
 */
export function wakeWhenNeeded(
  root: HTMLElement,
  load: () => Promise<unknown>,
  replace: () => void,
): () => void {
  const listening = new AbortController();
  let click: MouseEvent | undefined;
  let isLoaded = false;
  let isPressed = false;

  function finish(): void {
    // A press and its release on two elements would be no click.
    if (!isLoaded || isPressed || listening.signal.aborted) return;
    const [focused, clicked] = [document.activeElement, click?.target as Element | null].map(
      (each) => each && root.contains(each) && finderOf(each, root.parentElement ?? root),
    );
    flushSync(replace);
    if (focused) focused()?.focus({ preventScroll: true });
    if (clicked) clicked()?.dispatchEvent(new MouseEvent('click', click));
  }
  async function wake(): Promise<void> {
    globalThis.mastheadNear = (globalThis.mastheadNear ?? 0) + 1;
    isLoaded = await load().then(Boolean, () => false);
    globalThis.mastheadNear -= 1;
    // Next does not try a file twice, and after a deploy it is gone. Links work without it.
    if (!isLoaded && click && navigator.onLine && !hasTyped()) location.reload();
    finish();
  }
  function onEvent(event: Event): void {
    const target = event.target as Element;
    isPressed = event.type === 'pointerdown' || (isPressed && event.type === 'focusin');
    if (event.type === 'click' && !target.closest('a[href]:not([href^="#"])')) {
      event.preventDefault();
      event.stopPropagation();
      click = event as MouseEvent;
    }
    void wake();
  }
  function onRelease(): void {
    setTimeout(() => ((isPressed = false), finish()));
  }

  const { signal } = listening;
  for (const type of ['pointerdown', 'focusin', 'click'])
    root.addEventListener(type, onEvent, { signal });
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, onRelease, { signal });
  const observer = new IntersectionObserver(
    (seen) => seen.some(({ isIntersecting }) => isIntersecting) && void wake(),
    { rootMargin: '100%' },
  );
  observer.observe(root);
  // What has no box never comes near, and may be waiting to show itself.
  if (!root.offsetHeight) void wake();
  return () => (listening.abort(), observer.disconnect());
}
