import type { LinkFieldValue } from '@sitecore-jss/sitecore-jss-nextjs';
import { copyJson } from '../core/copy-json';
import { tryJson } from '../core/try-json';
import { allRenderings, type Layout } from '../sitecore/layout';
import { normalizeLink } from './normalize-link';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const isLink = (value: unknown): value is LinkFieldValue =>
  isObject(value) && (typeof value.href === 'string' || 'linktype' in value) && !('src' in value);

/** Link fields stand at any depth: in linked items, in lists and in GraphQL results. */
function normalizeLinksIn(fields: unknown): void {
  if (!isObject(fields)) return;
  if (isLink(fields.value)) fields.value = normalizeLink(fields.value);
  else Object.values(fields).forEach(normalizeLinksIn);
}

/** A copy of the layout that components can rely on: parameters are text, and links are well formed. */
export function normalizeLayout(layout: Layout): Layout {
  const copy = copyJson(layout);
  const { route } = copy.sitecore;
  normalizeLinksIn(route.fields);
  for (const rendering of allRenderings(route)) {
    normalizeLinksIn(rendering.fields);
    if (rendering.params) rendering.params = normalizeParams(rendering.params);
  }
  return copy;
}

/** SXA's own parameters. Any other may be meant to hold JSON. */
const SXA_PARAM =
  /^((CSS)?Styles\d*|GridParameters|ColumnWidth\d+|FieldNames|EnabledPlaceholders|DynamicPlaceholderId|RenderingIdentifier)$/;

/** Where a detailed parameter keeps its text. It may be a field, an item's fields, or the item. */
const TEXT_KEYS = ['Value', 'Class', 'value', 'fields', 'name'];

function textIn(value: unknown, keys: readonly string[]): string | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value !== 'object') return `${value as string | number | boolean}`;
  if (Array.isArray(value)) return value.flatMap((each) => textIn(each, keys) ?? []).join(' ');
  const record = value as Record<string, unknown>;
  return keys.map((key) => textIn(record[key], keys)).find((text) => text !== undefined);
}

function paramText(name: string, value: unknown): string {
  if (SXA_PARAM.test(name)) {
    const isJson = typeof value === 'string' && /^\s*[{[]/.test(value);
    return textIn(isJson ? (tryJson(value) ?? value) : value, TEXT_KEYS) ?? '';
  }
  // As Sitecore spells a checkbox, so that `false` stays falsy.
  if (typeof value === 'boolean') return value ? '1' : '';
  // Anything richer than one value stays whole, as JSON.
  const isRich =
    value && typeof value === 'object' && (Array.isArray(value) || Object.keys(value).length > 1);
  return (isRich ? undefined : textIn(value ?? '', ['Value', 'value'])) ?? JSON.stringify(value);
}

/** With `LayoutService.DetailedRenderingParams` on, Sitecore sends objects, or their JSON, in place of text. */
const normalizeParams = (params: object): Record<string, string> =>
  Object.fromEntries(Object.entries(params).map(([name, value]) => [name, paramText(name, value)]));
