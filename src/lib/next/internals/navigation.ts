import type { NextRouter } from 'next/router';
import { useLayoutEffect } from 'react';
import { splitLocale, splitUrl } from '../../urls/url';
import { toSitePath } from '../../urls/url-style';
import type { Internals, Place } from './router';
import { manageData } from './router-data';

/** As in a browser, the link's fragment holds unless the redirect has its own. */
function withFragmentOf(link: string, target: string): string {
  const { fragment } = splitUrl(link);
  return fragment && !target.includes('#') ? `${target}#${fragment}` : target;
}

/** Next drops the link's fragment, and puts the link's language in front of the target. */
function followRedirects(router: Internals): void {
  const { change, getRouteInfo } = router;
  let target: string | undefined;

  router.getRouteInfo = async (asked) => {
    const info = await getRouteInfo.call(router, asked);
    if (info.type === 'redirect-external')
      return { ...info, destination: withFragmentOf(asked.as, info.destination) };
    if (info.type !== 'redirect-internal') return info;
    const destination = withFragmentOf(asked.as, info.newAs);
    const { locale } = splitLocale(toSitePath(splitUrl(destination).path), router.locales ?? []);
    // With no language to go by, Next would load it in full, but without the `basePath`.
    if (!locale && !router.defaultLocale) return { type: 'redirect-external', destination };
    target = destination;
    return { ...info, newAs: target, newUrl: target };
  };
  router.change = (method, url, as, options, scroll) => {
    const own = as === target ? { ...options, locale: false as const } : options;
    target = undefined;
    return change.call(router, method, url, as, own, scroll);
  };
}

const isInAddressBar = (url: string): boolean =>
  url.split('#')[0] === location.pathname + location.search;

/** Where it gets no data, Next falls back on a full load. That must be of the visitor's last choice. */
function fallBackOnLatest(router: Internals): void {
  const { change, getRouteInfo, handleRouteInfoError } = router;
  let latest: string | undefined;

  router.change = (...given) => {
    latest = undefined;
    return change.apply(router, given);
  };
  router.getRouteInfo = (asked) => {
    latest = asked.as;
    return getRouteInfo.call(router, asked);
  };
  router.handleRouteInfoError = async (error, pathname, query, as, ...rest) => {
    if (as !== latest) throw Object.assign(new Error('Route Cancelled'), { cancelled: true });
    try {
      return await handleRouteInfoError.call(router, error, pathname, query, as, ...rest);
    } catch (thrown) {
      // Next assigns the URL. After Back it is there already, and with a fragment that loads nothing.
      if (!error.cancelled && !router.isSsr && isInAddressBar(as)) location.reload();
      throw thrown;
    }
  };
}

const FOR_EVER = new Promise(() => undefined);

/** For a page that lacks a file, and whose address the router has set already. It never settles. */
export function loadInFull(router: NextRouter): Promise<unknown> {
  // A later click is on its way, which a reload would undo.
  if (!(router as Internals).clc) location.reload();
  return FOR_EVER;
}

/** While a page waits for its data or a file, the screen is at an earlier entry of the history than the router. */
function followShownEntry(router: Internals): void {
  const { change } = router;
  const places = new Map<string, Place>();
  let shown = router._key;
  addEventListener('scroll', () => {
    if (shown === router._key) places.set(shown, { x: scrollX, y: scrollY });
  });
  for (const type of ['routeChangeComplete', 'hashChangeComplete'] as const)
    router.events.on(type, () => (shown = router._key));
  router.change = async (method, url, as, options, scroll) => {
    const isTraversal = options._h === 0;
    // A shallow move would keep the router's page, and not the one on screen.
    if (options.shallow && !isTraversal && shown !== router._key)
      options = { scroll: false, ...options, shallow: false };
    // The browser restores a place at once, and misses it if the page is yet to come.
    const place = isTraversal && places.get(router._key);
    if (!place) return change.call(router, method, url, as, options, scroll);
    const isShown = await change.call(router, method, url, as, options, place);
    // Next has a timer that scrolls to the URL's fragment after each render.
    if (isShown && location.hash) setTimeout(() => scrollTo(place.x, place.y));
    return isShown;
  };
}

const mended = new WeakSet<object>();

/** Makes a click end as a full load of the same link would. Next has no setting for any of this. */
export function useFaithfulNavigation(router: NextRouter): void {
  useLayoutEffect(() => {
    // A test's router has none of these parts.
    if (mended.has(router) || !('sdc' in router)) return;
    mended.add(router);
    for (const mend of [manageData, followRedirects, fallBackOnLatest, followShownEntry])
      mend(router as Internals);
  }, [router]);
}
