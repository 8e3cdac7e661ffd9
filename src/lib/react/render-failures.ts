import { type ComponentType, createContext, type ReactNode } from 'react';
import type { Page } from '../page-props/page';
import type { Rendering } from '../sitecore/layout';

export const renderingId = ({
  componentName,
  uid,
}: Pick<Rendering, 'componentName' | 'uid'>): string => `${componentName} ${uid}`;

/**
 * React has no error boundaries on the server. So when a component throws, the page is rendered
 * again without it. (A `Suspense` around each would move healthy ones out of the HTML's flow.)
 */
export async function renderAroundFailures<Result>(
  render: (trail: RenderTrail) => Promise<Result>,
  report: (error: unknown, renderingId: string) => void,
): Promise<{ result: Result; trace: RenderTrace }> {
  const failed: string[] = [];
  const formatted = {};
  for (;;) {
    const open: string[] = [];
    const trail: RenderTrail = {
      failed,
      formatted,
      enter: (id) => open.push(id),
      leave: (id) => open.splice(open.lastIndexOf(id)),
    };
    try {
      return { result: await render(trail), trace: { failed, formatted } };
    } catch (error) {
      const culprit = open.at(-1);
      if (culprit === undefined || failed.includes(culprit)) throw error;
      report(error, culprit);
      failed.push(culprit);
    }
  }
}

/** What the browser must know of the server's render, to hydrate as it did. */
export interface RenderTrace {
  /** The renderings to leave out. */
  failed: readonly string[];
  /** The texts that `Intl` gave, by what it was asked. A browser's may differ. */
  formatted?: Record<string, string>;
  /** The renderings that keep the server's HTML until they are near. */
  asleep?: Record<string, Sleep>;
}

export interface Sleep {
  /** The name of its one element. */
  tag: string;
  /** Its HTML is only for this page. */
  readsPage?: true;
}

export interface WatchProps {
  /** The `next/dynamic` of the component's module. */
  Dynamic: ComponentType<{ children: ReactNode }>;
  page: Page | null;
  /** Missing for a component that must hydrate with the page. */
  rendering: Rendering | undefined;
  /** Not empty once the component has called `usePage`. */
  pageReads?: Set<true>;
  children: ReactNode;
}

/** Tracks which component is rendering on the server, so that one that throws can be left out. */
export interface RenderTrail extends RenderTrace {
  enter?: (id: string) => void;
  leave?: (id: string) => void;
  /** Goes around each component whose code is loaded apart. */
  Watch?: ComponentType<WatchProps>;
  /** Tells `doctor` of a field that a component keeps from Pages on purpose. */
  readOnly?: (metadata: object) => void;
}

export const RenderTrailContext = createContext<RenderTrail | undefined>(undefined);
