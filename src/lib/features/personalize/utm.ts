type Utm = ReadonlyMap<string, string>;

/** A query's `utm_*` pairs, without that prefix. */
export const utmOf = (query: URLSearchParams): Utm =>
  new Map(
    [...query]
      .filter(([name]) => /^utm_./i.test(name))
      .map(([name, value]) => [name.slice('utm_'.length).toLowerCase(), value]),
  );

export const utmFields = (utm: Utm): Record<string, string> =>
  Object.fromEntries([...utm].map(([name, value]) => [`utm_${name}`, value]));
