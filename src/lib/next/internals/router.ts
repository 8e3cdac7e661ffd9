import type { NextRouter } from 'next/router';
import type { PageProps } from '../../react/store';

export type RouteInfo =
  | { type: 'redirect-internal'; newAs: string; newUrl: string }
  | { type: 'redirect-external'; destination: string }
  | { type?: undefined };

export interface Place {
  x: number;
  y: number;
}

interface MoveOptions {
  locale?: string | false;
  scroll?: boolean;
  shallow?: boolean;
  /** It is 0 for Back and Forward. */
  _h?: number;
}

export interface FetchedData {
  text: string;
  json?: { pageProps?: PageProps } | null;
}

/** What Next's router has beyond its public type. In each of these, `as` is the URL for the address bar. */
export interface Internals extends NextRouter {
  /** The pages' data, by URL. */
  sdc: Record<string, Promise<FetchedData> | undefined>;
  /** Names the current entry of the history. */
  _key: string;
  isSsr: boolean;
  /** Cancels the navigation that waits for its data, if there is one. */
  clc: (() => void) | null;
  components: Record<string, { Component: unknown; props?: object }>;
  /** Renders a route. */
  sub: (info: object, App: unknown, scroll: null) => Promise<void>;
  change: (
    method: string,
    url: string,
    as: string,
    options: MoveOptions,
    scroll?: Place,
  ) => unknown;
  getRouteInfo: (asked: { as: string }) => Promise<RouteInfo>;
  handleRouteInfoError: (
    error: Error & { cancelled?: boolean },
    pathname: string,
    query: object,
    as: string,
    ...rest: unknown[]
  ) => Promise<unknown>;
}
