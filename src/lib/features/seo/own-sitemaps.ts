import { z } from 'zod';
import type { Answers } from '../../cache/lookup';
import { tags } from '../../cache/tags';
import type { Cms } from '../../cms/client';
import { keyOf } from '../../cms/keys';
import { packRoutes, type RouteList } from '../../cms/route-list';
import type { Settings } from '../../config/settings';
import { withinTime } from '../../core/time';
import type { Site } from '../../sitecore/site';

type ListPaths = (context: {
  site: Site;
  locale: string;
  cms: Cms;
}) => readonly string[] | Promise<readonly string[]>;

const sites = z.array(z.string()).optional();

const listedSitemap = z.strictObject({
  /** `products` gives `/sitemap-products.xml`. */
  name: z
    .string()
    .regex(/^(?!index$)[a-z][a-z\d]*$/, 'must be a word in lower case, but not index'),
  /** Gives the site's paths in one language, with no locale or folder. */
  paths: z.custom<ListPaths>((value) => typeof value === 'function', 'must be a function'),
  sites,
});

/** An entry of `sitemaps`: paths that the host is to list, or a file that is there already. */
export const ownSitemap = z.union(
  [
    listedSitemap,
    z.strictObject({
      url: z.string().regex(/^(\/(?!\/)|https?:\/\/)[!-~]+$/, 'must be an encoded path or URL'),
      sites,
    }),
  ],
  'must have a name and paths, or a url',
);

export type OwnSitemap = z.output<typeof ownSitemap>;
export type ListedSitemap = z.output<typeof listedSitemap>;

const LIMIT_MS = 30_000;
const pathList = z.array(z.string().startsWith('/'));

/** The list is kept as the CMS's are, so the last good one serves while its source fails. */
export async function ownPaths(
  { name, paths }: ListedSitemap,
  site: Site,
  locale: string,
  { answers, cms, settings }: { answers: Answers; cms: Cms; settings: Settings },
): Promise<RouteList> {
  const lookup = answers.lookup<RouteList>({
    key: keyOf('own-sitemap', name, site.name, locale),
    ttlSeconds: settings.PAGE_TTL,
    tagsOf: () => [tags.any],
    async fetch() {
      const given = await withinTime(LIMIT_MS, Promise.resolve(paths({ site, locale, cms })));
      const { data } = pathList.safeParse(given);
      if (!data) throw new Error(`The sitemap ${name} must give a list of paths that start with /`);
      return packRoutes(data.map((path) => ({ path, isIndexed: true })));
    },
  });
  return (await lookup.fresh()).value;
}
