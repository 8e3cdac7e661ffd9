import type { Settings } from '@/lib/config/settings';
import type { Route } from '@/lib/middleware/route';
import { type Audience, belongsTo } from './audiences';

const COUNTRY_HEADERS = ['x-vercel-ip-country', 'cf-ipcountry', 'cloudfront-viewer-country'];

/** The variant of the first audience that the visitor is in and that the page has a variant for. */
export function chooseByAudience(
  audiences: readonly Audience[],
  candidates: readonly string[],
  { query, visit }: Route,
  { TRUST_GEO_HEADERS }: Settings,
): string[] {
  const countries = TRUST_GEO_HEADERS ? COUNTRY_HEADERS.map((name) => visit.headers.get(name)) : [];
  const visitor = {
    query: new URLSearchParams(query),
    cookies: visit.cookies,
    country: countries.find(Boolean) ?? undefined,
  };
  return audiences
    .filter((audience) => belongsTo(audience, visitor))
    .flatMap(({ variants }) => variants.filter((id) => candidates.includes(id)))
    .slice(0, 1);
}
