import type { NextApiRequest } from 'next';
import type { Runtime } from '@/lib/runtime';
import { publicOriginOf } from '@/lib/sites/public-host';
import type { Site } from '@/lib/sites/site';
import { HttpError } from './http-error';
import { visitOf } from './visit-of';

/** The chain's own pair comes first, if the visitor's query has the name too. */
const given = ({ query }: NextApiRequest, name: string): string => [query[name]].flat()[0] ?? '';

/** The path and query that the chain passed to an internal route, encoded. */
export const askedUrl = (request: NextApiRequest): string => given(request, 'url');

/** The site that the chain passed to an internal route, and where its URLs start. */
export async function askedSite(
  request: NextApiRequest,
  runtime: Runtime,
): Promise<{ site: Site; origin: string }> {
  const site = await runtime.sites.byName(given(request, 'site'));
  if (!site) throw new HttpError(404, 'There is no such site');
  const { isSecure, host } = visitOf(request, runtime);
  return {
    site,
    origin: publicOriginOf(site, runtime.settings) ?? `${isSecure ? 'https' : 'http'}://${host}`,
  };
}
