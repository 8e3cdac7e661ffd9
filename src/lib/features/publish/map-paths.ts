import pMap from 'p-map';
import type { AnswerCache } from '../../cache/answer-cache';
import { tags } from '../../cache/tags';
import type { Cms } from '../../cms/client';
import { addressOfKey } from '../../cms/keys';
import type { PageAddress } from '../../cms/layout';
import { mediaPathIn } from '../../urls/file-paths';
import { decodeTypedPath, tidyPath, toCmsPath } from '../../urls/path';
import type { Settings } from '../../config/settings';
import type { Site } from '../../sitecore/site';
import { splitLocale, splitUrl } from '../../urls/url';
import { isInFolder, withoutFolder } from '../../urls/site-urls';
import { toSitePath } from '../../urls/url-style';
import type { SiteDirectory } from '../sites/directory';
import { lookUpEach } from './look-ups';
import type { Report } from './map-rows';

interface Dependencies {
  cms: Cms;
  answers: AnswerCache;
  sites: SiteDirectory;
  settings: Settings;
}

const MAX_PATHS = 1000;
/** Past this, checking each would cost more than refreshing pages as they are visited. */
const MAX_PAGES = 5000;

/** One entry of the list: its tags, and the pages that are checked for it. */
interface Named {
  tags: string[];
  pages: PageAddress[];
}

function onSites(path: string, sites: readonly Site[], { settings }: Dependencies): Named {
  return {
    tags: sites.map(({ name }) => tags.page(name, path)),
    pages: sites.flatMap(({ name }) =>
      settings.locales.map((language) => ({ site: name, language, path })),
    ),
  };
}

/** One tag stands for all sites, and only the pages in memory are checked. */
function onAllSites(path: string, { answers }: Dependencies): Named {
  const tag = tags.pageOnAllSites(path);
  return { tags: [tag], pages: answers.withTag(tag).flatMap(({ key }) => addressOfKey(key) ?? []) };
}

/** Works out which cache tags a list of paths and URLs has changed. `candidates` are the sites that a path counts on. */
export async function mapPaths(
  entries: readonly string[],
  candidates: readonly Site[],
  report: Report,
  deps: Dependencies,
): Promise<void> {
  const { cms, sites, settings } = deps;
  if (entries.length > MAX_PATHS) return report([tags.all]);
  if (entries.some(mediaPathIn)) report([tags.media]);
  const areTooMany = entries.length * candidates.length > MAX_PATHS;

  async function read(entry: string): Promise<Named[]> {
    const url = URL.canParse(entry) ? new URL(entry) : undefined;
    const typed = tidyPath(decodeTypedPath(url ? toSitePath(url.pathname) : splitUrl(entry).path));
    const path = toCmsPath(splitLocale(typed, settings.locales).path);
    if (!path) return [];
    const within = (site: Site): Named => onSites(withoutFolder(site, path), [site], deps);
    if (url) return [(await sites.byHost(url.hostname, path)) ?? []].flat().map(within);
    return [
      areTooMany ? onAllSites(path, deps) : onSites(path, candidates, deps),
      ...candidates.filter(({ folder }) => folder && isInFolder(path, folder)).map(within),
    ];
  }

  const named = (await Promise.all([...new Set(entries)].map(read))).flat();
  const pages = named.flatMap((each) => each.pages);
  if (pages.length > MAX_PAGES) return report([tags.all]);
  // What the cache knows of a page must be read before the refresh changes it.
  const known = await pMap(
    pages,
    async (page) => {
      const layout = await cms.layout(page).held();
      return layout === undefined ? [] : [{ page, wasThere: layout !== null }];
    },
    { concurrency: 16 },
  );
  report(named.flatMap((each) => each.tags));

  // Menus change when a page comes or goes.
  await lookUpEach(known.flat(), async ({ page, wasThere }) => {
    const { value } = await cms.layout(page).fresh();
    if ((value !== null) !== wasThere) report([tags.site(page.site)]);
  });
}
