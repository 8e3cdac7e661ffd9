/* A site's own events: their types, which follow the Content SDK's, and Sitecore's format for them. */
import type { VisitorEvent } from '../../features/personalize/provider';

type Plain = string | number | boolean;

interface Nested {
  [name: string]: Plain | readonly Plain[] | Nested | null | undefined;
}

interface Common {
  /** By default, the page's name. */
  page?: string;
  /** `WEB` by default. */
  channel?: string;
  /** `USD` by default. */
  currency?: string;
  /** At most 50 values. Nested names are joined with `_`. */
  extensionData?: Nested;
}

/**
 * An event of the site's own. Further keys are sent as they are.
 *
 * @example
 * const download: EventData = { type: 'skarv:DOWNLOAD', extensionData: { file: 'prices.pdf' } };
 */
export interface EventData extends Common {
  type: string;
  /** What Sitecore Search is to get. */
  searchData?: Nested;
  [name: string]: unknown;
}

interface Identifier {
  id: string;
  /** The name of an identity rule in Sitecore. */
  provider: string;
  /** Such as `2030-12-31T23:59`. */
  expiryDate?: string;
}

type Detail = 'email' | 'firstName' | 'lastName' | 'title' | 'gender' | 'phone' | 'mobile';
type Place = 'city' | 'state' | 'postalCode' | 'country';

/**
 * Who a visitor is.
 *
 * @example
 * const member: IdentityData = { identifiers: [{ provider: 'club', id: '1042' }], firstName: 'Ann' };
 */
export interface IdentityData extends Common, Partial<Record<Detail | Place, string>> {
  identifiers: readonly Identifier[];
  /** Such as `1990-12-31`. */
  dob?: string;
  street?: readonly string[];
}

/**
 * A list of search results that was shown, or a click in it.
 *
 * @example
 * const shown: SearchData = { interactionType: 'viewed', keyword: 'boat', nullResults: false };
 */
export interface SearchData {
  interactionType: 'viewed' | 'clicked';
  keyword: string;
  /** Whether nothing was found. */
  nullResults: boolean;
  /** The uid of the rendering. */
  componentId?: string;
}

const flatten = (data: Nested, prefix = ''): [string, unknown][] =>
  Object.entries(data).flatMap(([name, value]) => {
    if (value === undefined || value === null) return [];
    return typeof value === 'object' && !Array.isArray(value)
      ? flatten(value as Nested, `${prefix}${name}_`)
      : [[prefix + name, value]];
  });

export function customEvent({ extensionData, searchData, ...rest }: EventData): VisitorEvent {
  const ext = flatten(extensionData ?? {});
  return {
    ...rest,
    ...(ext.length > 0 && { ext: Object.fromEntries(ext) }),
    ...(searchData && { sc_search: { data: searchData, metadata: { ut_api_version: '1.0' } } }),
  };
}

export function identityEvent(data: IdentityData): VisitorEvent {
  const { identifiers, firstName, lastName, postalCode, ...rest } = data;
  return customEvent({
    ...rest,
    type: 'IDENTITY',
    identifiers: identifiers.map(({ id, provider, expiryDate }) => ({
      id,
      provider,
      expiry_date: expiryDate,
    })),
    firstname: firstName,
    lastname: lastName,
    postal_code: postalCode,
  });
}
