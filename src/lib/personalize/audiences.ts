import { z } from 'zod';

const values = z.union([z.string().transform((one) => [one]), z.array(z.string()).min(1)]);
/** By name: the value, any of several values, or `true` for any value at all. */
const namedValues = z.record(z.string(), z.union([z.literal(true), values]));

export const audienceSchema = z.strictObject({
  name: z.string().regex(/^[a-z\d-]+$/i, 'must be letters, digits and hyphens'),
  /** Every condition that is given must hold. */
  match: z.strictObject({
    query: namedValues.optional(),
    cookie: namedValues.optional(),
    country: values.optional(),
  }),
  /** The ids, in the CMS, of the variants that this audience sees. */
  variants: z.array(z.string()).default([]),
});

export type Audience = z.output<typeof audienceSchema>;

export interface Visitor {
  query: URLSearchParams;
  cookies: ReadonlyMap<string, string>;
  country: string | undefined;
}

type Found = string | null | undefined;

const isAmong = (wanted: readonly string[] | true, found: Found): boolean =>
  Boolean(found) &&
  (wanted === true || wanted.some((each) => each.toLowerCase() === found?.toLowerCase()));

const holdsAll = (
  conditions: z.output<typeof namedValues> = {},
  source: { get(name: string): Found },
): boolean =>
  Object.entries(conditions).every(([name, wanted]) => isAmong(wanted, source.get(name)));

export const belongsTo = ({ match }: Audience, visitor: Visitor): boolean =>
  holdsAll(match.query, visitor.query) &&
  holdsAll(match.cookie, visitor.cookies) &&
  (!match.country || isAmong(match.country, visitor.country));
