import { ANSWER_LIMIT_MS } from '../shared/form-answer';
import { watchPosts } from './watch-posts';

export type Sending = 'idle' | 'busy' | 'unanswered';

const BUTTON = 'button, [role=button], input:is([type=submit], [type=button], [type=image])';
/** A script may pause before it sends, as for a captcha. Later requests are not taken for the form's. */
const SENDS_WITHIN_MS = 5000;
/** Until a request shows, the same button is not taken again this soon. */
const REPEAT_MS = 1000;

interface Options {
  /** Without its scripts, a form would post itself and leave the page. */
  isReady: () => boolean;
  onChange: (sending: Sending) => void;
  signal: AbortSignal;
}

/** Keeps the visitor's presses from a form's own script while the last one is still being sent. */
export function sendOnce(holder: HTMLElement, { isReady, onChange, signal }: Options): void {
  const requests = new Set<Promise<unknown>>();
  let pressedAt = -Infinity;
  let lastButton: Element | undefined;
  let limit: number | undefined;

  function end(sending: Sending): void {
    clearTimeout(limit);
    requests.clear();
    onChange(sending);
  }

  function follow(request: Promise<unknown>): void {
    if (performance.now() - pressedAt > SENDS_WITHIN_MS) return;
    lastButton = undefined;
    requests.add(request);
    clearTimeout(limit);
    limit = window.setTimeout(() => end('unanswered'), ANSWER_LIMIT_MS);
    onChange('busy');
    void request.then(() => {
      requests.delete(request);
      if (!requests.size) end('idle');
    });
  }

  // Not `submit`, which a script may hold back and fire again. For that reason its own clicks pass too.
  function press(event: UIEvent, button?: Element): void {
    if (!event.isTrusted) return;
    // Enter in a field counts as the last button again.
    const isSame = lastButton && lastButton === (button ?? lastButton);
    const isRepeat = isSame && performance.now() - pressedAt < REPEAT_MS;
    if (!isReady() || requests.size || isRepeat || event.detail > 1) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else {
      pressedAt = performance.now();
      lastButton = button;
    }
  }

  function onClick(event: MouseEvent): void {
    const button = (event.target as Element).closest(BUTTON);
    if (button) press(event, button);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) press(event);
  }

  function onEngage(event: Event): void {
    const { detail } = event as CustomEvent<{ name?: string } | null>;
    if (String(detail?.name).toUpperCase() !== 'SUBMITTED') return;
    // What follows is analytics.
    pressedAt = -Infinity;
    end('idle');
  }

  // A submit that no script has taken over is the browser's request, which ends with the page.
  function onSubmit({ defaultPrevented, target }: SubmitEvent): void {
    if (defaultPrevented || !holder.contains(target as Node)) return;
    if ((target as Element).getAttribute('target')) return;
    follow(new Promise((resolve) => addEventListener('pagehide', resolve, { signal })));
  }

  const first = { signal, capture: true };
  holder.addEventListener('click', onClick, first);
  holder.addEventListener('keydown', onKeyDown, first);
  holder.addEventListener('input', () => (lastButton = undefined), first);
  holder.addEventListener('form:engage', onEngage, first);
  addEventListener('submit', onSubmit, { signal });
  signal.addEventListener('abort', () => clearTimeout(limit));
  watchPosts(follow, signal);
}
