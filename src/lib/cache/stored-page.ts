import { type Body, createBody } from './body';

/** What Next caches for a page. Null stands for a 404, and a redirect has no HTML. */
export type NextValue = { html?: string; pageData?: unknown } | null;

/** Next's value, with the HTML and the data as the bytes that are sent. */
export interface StoredPage {
  rest: object;
  html?: Body;
  data?: Body;
}

/** A render that gives the same bytes keeps the old bodies, which are compressed already. */
export function toStoredPage(
  value: NextValue,
  previous: StoredPage | null | undefined,
  onGrowth: () => void,
): StoredPage | null {
  if (value?.html === undefined) return value && { rest: value };
  const { html, pageData, ...rest } = value;
  function bodyOf(text: string, old: Body | undefined): Body {
    const bytes = Buffer.from(text);
    return old?.bytes.equals(bytes) ? old : createBody(bytes, onGrowth);
  }
  return {
    rest,
    html: bodyOf(html, previous?.html),
    data: bodyOf(JSON.stringify(pageData ?? {}), previous?.data),
  };
}

export function toNextValue(page: StoredPage | null): NextValue {
  if (!page?.html || !page.data) return page && page.rest;
  const { rest, html, data } = page;
  // Next only ever writes the data out, and only for the router's requests.
  const pageData = { toJSON: (): unknown => JSON.parse(data.bytes.toString()) };
  return { ...rest, html: html.bytes.toString(), pageData };
}

/** Whether the value is one that `toNextValue` made, and not a new render's. */
export const isHandedBack = (value: NextValue): boolean =>
  typeof (value?.pageData as { toJSON?: unknown } | undefined)?.toJSON === 'function';
