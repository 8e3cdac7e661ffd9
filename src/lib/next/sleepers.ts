/* Picks the components that keep the server's HTML, and load no code, until the visitor comes near them. */
import { Parser } from 'htmlparser2';
import { memoizeWeakly } from '../core/memoize-weakly';
import type { Page } from '../page-props/page';
import { renderingId, type Sleep } from '../react/render-failures';
import { allRenderings, childRenderings } from '../sitecore/layout';
import { MARKER, type Watched } from './internals/code-watch';

/** So many components, less those that only hold others, are taken to fill the first screen. */
const ON_FIRST_SCREEN = 4;

/** The server cannot measure, so it goes by the layout. A wrong guess costs one late request. */
const belowFirstScreen = memoizeWeakly(({ layout, isDraft }: Page): Set<string> => {
  const below = new Set<string>();
  let shown = 0;
  for (const [name, children] of Object.entries(layout.sitecore.route.placeholders ?? {})) {
    if (isDraft || /header/i.test(name)) continue;
    const isFooter = /footer/i.test(name);
    for (const rendering of allRenderings({ placeholders: { children } })) {
      if (isFooter || shown >= ON_FIRST_SCREEN) below.add(renderingId(rendering));
      else if (!childRenderings(rendering).length) shown += 1;
    }
  }
  return below;
});

/** New HTML would lose what a visitor has done in these, or start them again. */
const HAS_STATE =
  /<(input|select|textarea|form|details|dialog|iframe|video|audio|object|embed|canvas|script|\w+-[\w-]+)[\s/>]| contenteditable=/i;

const MARKERS = new RegExp(`<${MARKER} id="(\\d+)">|</${MARKER}>`, 'g');
const RUNS = new RegExp(`(?:${MARKERS.source})+`, 'g');

/** React needs a comment between two texts. */
const withoutMarkers = (html: string): string =>
  html.replace(RUNS, (run, _, at: number) =>
    (html[at - 1] ?? '>') === '>' || (html[at + run.length] ?? '<') === '<' ? '' : '<!-- -->',
  );

/** The name of the one element that holds all of some HTML, if there is one. */
function rootOf(html: string): string | undefined {
  const roots: string[] = [];
  let depth = 0;
  new Parser({
    // Emotion moves its styles to the head before the page hydrates.
    onopentag: (name, given) => depth++ === 0 && !given['data-emotion'] && roots.push(name),
    onclosetag: () => depth--,
    ontext: () => depth === 0 && roots.push('#text'),
  }).end(html);
  return /^(div|section|article|aside|nav|footer|figure|[ou]l)$/.exec(roots.join())?.[0];
}

interface Part extends Watched {
  start: number;
  end: number;
}

/** In the order of the document. */
function partsIn(html: string, watched: readonly Watched[]): Part[] {
  const [parts, open]: [Part[], Part[]] = [[], []];
  for (const { 1: id, index } of html.matchAll(MARKERS)) {
    const own = id && watched[Number(id)];
    if (own) open.push((parts[parts.length] = { ...own, start: index, end: html.length }));
    else Object.assign(open.pop() ?? {}, { end: index });
  }
  return parts;
}

export interface Sleepers {
  html: string;
  asleep: Record<string, Sleep>;
  /** The ids of the modules, and the files, that only they need. */
  unneeded: Set<string>;
}

export function findSleepers(
  html: string,
  watched: readonly Watched[],
  scriptsOf: (moduleId: string) => string[],
): Sleepers {
  const parts = partsIn(html, watched);
  const ids = parts.map(({ rendering }) => rendering && renderingId(rendering));
  const codeOf = (some: Part[]): string[] =>
    some.flatMap(({ moduleId }) => (moduleId ? [moduleId, ...scriptsOf(moduleId)] : []));

  const candidates: { id: string; tag: string; inside: Part[] }[] = [];
  for (const [at, { page, start, end, usesNext }] of parts.entries()) {
    const id = ids[at];
    const isOutermost = !candidates.at(-1)?.inside.some((each) => each.start === start);
    if (!id || !page || usesNext || !isOutermost || !belowFirstScreen(page).has(id)) continue;
    const inside = parts.filter((each) => each.start >= start && each.start < end);
    const markup = withoutMarkers(html.slice(start, end));
    const isSafe =
      ids.indexOf(id) === ids.lastIndexOf(id) &&
      // `hydrateAtOnce` covers what is inside too, since its effects may hold on to those elements.
      !parts.some((each) => !each.rendering && each.start < end && each.end > start) &&
      // One with no HTML may be waiting to show itself.
      inside.every((each) => withoutMarkers(html.slice(each.start, each.end))) &&
      !HAS_STATE.test(markup);
    const tag = isSafe && rootOf(markup);
    if (tag) candidates.push({ id, tag, inside });
  }

  const waiting = new Set(candidates.flatMap(({ inside }) => inside));
  const needed = new Set(codeOf(parts.filter((part) => !waiting.has(part))));
  // One whose code the page loads anyway has nothing to gain.
  const sleepers = candidates.filter(({ inside }) =>
    inside.some(({ moduleId = '' }) => scriptsOf(moduleId).some((file) => !needed.has(file))),
  );
  const asleep = new Set(sleepers.flatMap(({ inside }) => inside));
  const loaded = new Set(codeOf(parts.filter((part) => !asleep.has(part))));
  return {
    html: withoutMarkers(html),
    asleep: Object.fromEntries(
      sleepers.map(({ id, tag, inside }) => [
        id,
        { tag, ...(inside.some(({ pageReads }) => pageReads?.size) && { readsPage: true }) },
      ]),
    ),
    unneeded: new Set(codeOf([...asleep]).filter((each) => !loaded.has(each))),
  };
}
