/** Is given a promise that resolves when the request has ended, in any way. */
type Watcher = (ended: Promise<unknown>) => void;

const watchers = new Set<Watcher>();
let isWrapped = false;

function announce(method: string, request: Promise<unknown>): void {
  if (/^(GET|HEAD)$/i.test(method)) return;
  for (const watcher of watchers) watcher(request.catch(() => undefined));
}

function wrapFetch(): void {
  window.fetch = new Proxy(fetch, {
    async apply(plain, _, given: Parameters<typeof fetch>) {
      const [input, init] = given;
      const response = plain(...given);
      announce(init?.method ?? (input as Partial<Request>).method ?? 'GET', response);
      return response;
    },
  });
}

function wrapXhr(): void {
  const { prototype } = XMLHttpRequest;
  const { open, send } = prototype as Record<'open' | 'send', (...given: unknown[]) => void>;
  const methods = new WeakMap<XMLHttpRequest, string>();
  prototype.open = function (method: string, ...rest: unknown[]) {
    methods.set(this, method);
    open.call(this, method, ...rest);
  };
  prototype.send = function (body) {
    const ended = new Promise((resolve) => this.addEventListener('loadend', resolve));
    send.call(this, body);
    announce(methods.get(this) ?? 'GET', ended);
  };
}

/**
 * Tells of each request that sends something, until `signal` aborts. A form's script does not say
 * when it sends or fails, and a browser reports only requests that have ended. So this wraps `fetch`
 * and `XMLHttpRequest`, for good, since another script may have wrapped them in turn.
 */
export function watchPosts(watcher: Watcher, signal: AbortSignal): void {
  if (!isWrapped) for (const wrap of [wrapFetch, wrapXhr]) wrap();
  isWrapped = true;
  watchers.add(watcher);
  signal.addEventListener('abort', () => watchers.delete(watcher));
}
