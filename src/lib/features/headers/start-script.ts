import { scriptHash } from './inline-scripts';

/**
 * Next starts a page with an inline script that lists its chunks, and so differs for each page and
 * build. This one reads the list from an attribute, so the Content-Security-Policy needs one hash.
 */
const QUEUE_CHUNKS = '(self[data.queue] ||= []).push(...JSON.parse(data.groups));';

/**
 * After a deploy, a page may name a script or a style that is gone. It is then loaded again, with a
 * parameter that takes it past a CDN's old copy, and that is removed before Next's router sees it.
 *
 * - Each path is tried once, and not after the visitor has typed there.
 * - The visitor stays if the HEAD fails, as offline or in an outage, or is redirected, which could loop.
 * - Nor does scrolling alone cost the visitor their place.
 * - Nor is a click undone that waits for its data, which the router's `clc` tells.
 * - A script in the body is the router's, which falls back on a full load itself.
 */
const RELOAD_WHEN_GONE = String.raw`
  let at = location, tried, typed, query = at.search.replace(/[?&]_fresh=\d+$/, '');
  if (query != at.search) {
    tried = at.pathname;
    history.replaceState(history.state, '', at.origin + tried + query + at.hash);
  }
  addEventListener('input', () => typed = at.pathname, true);
  addEventListener('error', ({ target }) => {
    let path = at.pathname, file = target.src || target.rel == 'stylesheet' && target.href;
    if (path == tried || self.mastheadNear || target.parentNode != document.head || !/\/_next\/static\//.test(file)) return;
    tried = path;
    let url = at.origin + path + at.search + (at.search ? '&' : '?') + '_fresh=' + Date.now();
    fetch(url, { method: 'HEAD', redirect: 'manual' }).then(
      ({ ok }) => {
        let router = self.next?.router, isLeaving = router?.clc && !router.isSsr;
        ok && !isLeaving && path != typed && path == at.pathname && at.replace(url + at.hash)
      },
      () => tried = 0
    );
  }, true);`;

export const START_SCRIPT = `(data => {
  ${QUEUE_CHUNKS}
  if (data.reloads) { ${RELOAD_WHEN_GONE} }
})(document.currentScript.dataset)`.replace(/\s*([^\w\s])\s*/g, '$1');

export const START_SCRIPT_HASH = scriptHash(START_SCRIPT);
