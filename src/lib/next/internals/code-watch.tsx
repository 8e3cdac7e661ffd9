/* Learns, while the server renders, which files each component needs and whether it needs them at once. */
import { existsSync, readFileSync } from 'node:fs';
import { HeadManagerContext } from 'next/dist/shared/lib/head-manager-context.shared-runtime';
import { LoadableContext } from 'next/dist/shared/lib/loadable-context.shared-runtime';
import { createElement, type ReactElement, useContext } from 'react';
import type { WatchProps } from '../../react/render-failures';

/** Marks a component's place in the HTML, until it is taken out again. It does not change what `useId` gives. */
export const MARKER = 'masthead-code';

export interface Watched extends Pick<WatchProps, 'page' | 'rendering' | 'pageReads'> {
  /** Next's id for its module. */
  moduleId?: string;
  /** It uses `next/head`, `next/script` or `next/dynamic`, which Next expects to hydrate with the page. */
  usesNext?: boolean;
}

export function createWatch(watched: Watched[]): (props: WatchProps) => ReactElement {
  let tellNext: ((id: string) => void) | null | undefined;

  return function Watch({ Dynamic, children, ...told }: WatchProps): ReactElement {
    const [above, head] = [useContext(LoadableContext), useContext(HeadManagerContext)];
    tellNext ??= above;
    const own: Watched = told;
    const onOwn = (id: string): void => ((own.moduleId = String(id)), tellNext?.(id));
    const onOther = (id: string): void => ((own.usesNext = true), above?.(id));
    const watchedHead = new Proxy(head, {
      get: (target, key): unknown => ((own.usesNext = true), Reflect.get(target, key)),
    });
    return createElement(
      MARKER,
      { id: watched.push(own) - 1 },
      <LoadableContext value={onOwn}>
        <Dynamic>
          <LoadableContext value={onOther}>
            <HeadManagerContext value={watchedHead}>{children}</HeadManagerContext>
          </LoadableContext>
        </Dynamic>
      </LoadableContext>,
    );
  };
}

type Manifest = Record<string, { files: string[] } | undefined>;
const manifests = new Map<string, Manifest>();

/** The scripts that a module needs on one of Next's pages. */
export function scriptsOf(moduleId: string, pageName: string): string[] {
  if (!manifests.has(pageName)) {
    const file = `.next/server/pages${pageName}/react-loadable-manifest.json`;
    const isThere = existsSync(/* turbopackIgnore: true */ file);
    const text = isThere ? readFileSync(/* turbopackIgnore: true */ file, 'utf8') : '{}';
    manifests.set(pageName, JSON.parse(text) as Manifest);
  }
  return manifests.get(pageName)?.[moduleId]?.files.filter((file) => file.endsWith('.js')) ?? [];
}
