import { z } from 'zod';

const component = z.string();
const error = z.string();

/** How a page was last made, for `Server-Timing` and `masthead explain --live`. Times are epoch milliseconds. */
export const renderRecord = z.object({
  site: z.string(),
  path: z.string(),
  isFound: z.boolean(),
  /** When its data was complete. */
  at: z.number(),
  /** When the fetch of its layout began. Another render may have made that fetch. */
  layoutAt: z.number(),
  expiresAt: z.number(),
  cmsMs: z.number(),
  loaders: z.array(z.object({ component, ms: z.number(), error: error.optional() })),
  /** Missing until there is HTML. */
  renderMs: z.number().optional(),
  failedComponents: z.array(z.object({ component, error })),
  /** The answers that could not be refreshed. One with no `error` was too slow. */
  lastGood: z.array(z.object({ answer: z.string(), at: z.number(), error: error.optional() })),
  /** The fields of loaders' queries that give items, but not their ids. */
  withoutId: z.array(z.object({ component, query: z.string(), field: z.string() })),
});

export type RenderRecord = z.output<typeof renderRecord>;

export interface Part {
  /** `cms`, `render`, or `loader` and its component. */
  name: string;
  ms: number;
}

/** The slowest comes first. A component that is on the page twice counts once. */
export function partsOf({ cmsMs, loaders, renderMs }: RenderRecord): Part[] {
  const parts = [
    { name: 'cms', ms: cmsMs },
    ...loaders.map(({ component, ms }) => ({ name: `loader ${component}`, ms })),
    ...(renderMs === undefined ? [] : [{ name: 'render', ms: renderMs }]),
  ].sort((a, b) => b.ms - a.ms);
  return parts.filter(({ name }, at) => parts.findIndex((first) => first.name === name) === at);
}

/** Loaders run side by side. */
export const totalMsOf = ({ cmsMs, loaders, renderMs = 0 }: RenderRecord): number =>
  cmsMs + Math.max(0, ...loaders.map(({ ms }) => ms)) + renderMs;
