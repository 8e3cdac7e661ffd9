import type { ChangeLog } from '../cache/change-log';
import { type Answers, firstFound, type IsAwaited, type Lookup } from '../cache/lookup';
import { itemTagsIn, tags } from '../cache/tags';
import type { Settings } from '../config/settings';
import type { Layout } from '../sitecore/layout';
import type { ContentSource } from './content-source';
import type { CrawlWatch } from './crawl-watch';
import { keyOf } from './keys';
import type { PageAddress } from './layout';
import { hasPages } from './routes';
import { vanishedSite } from './vanished';
import { layoutWithout } from './without-deleted';

interface Dependencies {
  answers: Answers;
  settings: Settings;
  changeLog: ChangeLog | undefined;
  crawlWatch: CrawlWatch;
  asking: (isAwaited: IsAwaited) => ContentSource;
}

const JUST_NOW_MS = 60_000;

interface KnownPage {
  id?: string;
  language: string;
}

function layoutTags({ site, path }: PageAddress, layout: Layout | null | undefined): string[] {
  const id = layout?.sitecore.route.itemId;
  const own = [
    tags.site(site),
    tags.page(site, path),
    tags.pageOnAllSites(path),
    ...(id ? [tags.route(id)] : []),
  ];
  return [...own, ...itemTagsIn(layout)];
}

/** Caches pages' layouts, and tells a page that is gone from a site that has vanished. */
export function createLayoutLookup({
  answers,
  settings: { PAGE_TTL, locales },
  changeLog,
  crawlWatch,
  asking,
}: Dependencies): (address: PageAddress) => Lookup<Layout | null> {
  async function checkSiteIsThere(site: string, isAwaited: IsAwaited): Promise<void> {
    const { value, isStale } = await answers
      .lookup({
        key: keyOf('has-pages', site),
        ttlSeconds: 1,
        fetch: (awaited) => hasPages(asking(awaited), site, locales),
        tagsOf: () => [tags.site(site)],
      })
      .fresh({ isAwaited });
    if (!value || isStale) throw vanishedSite(site);
  }

  /**
   * A page that the site is known to have had. It is stored like an answer, so that it is known after
   * a restart too. Once it is deleted, the site may well have no pages.
   */
  const knownPage = (site: string, seen: KnownPage | null = null): Lookup<KnownPage | null> =>
    answers.lookup({
      key: keyOf('had-pages', site),
      ttlSeconds: PAGE_TTL,
      fetch: () => Promise.resolve(seen),
      tagsOf: (page) => [tags.site(site), ...itemTagsIn(page)],
      withoutDeleted: (page, wasDeleted) =>
        wasDeleted(tags.site(site)) || wasDeleted(tags.item(page?.id ?? ''), page?.language)
          ? null
          : page,
    });

  const wasPublished = ({ site, path }: PageAddress, since = 0): boolean =>
    [tags.page(site, path), tags.pageOnAllSites(path)].some(
      (tag) => (changeLog?.changedAt(tag) ?? 0) > since,
    );

  /** For a page that was never seen. One that a publish has named is real, whatever an older list says. */
  function unlessGuessed(address: PageAddress, isAwaited: IsAwaited): IsAwaited {
    return () =>
      isAwaited() && (crawlWatch.isUnlisted(address) && !wasPublished(address) ? 'unlisted' : true);
  }

  const layoutAt = ({ site, language, path }: PageAddress): Lookup<Layout | null> =>
    answers.lookup<Layout | null>({
      key: keyOf('layout', site, language, path),
      ttlSeconds: PAGE_TTL,
      about: { site, path },
      tagsOf: (layout) => layoutTags({ site, language, path }, layout),
      withoutDeleted: (layout, wasDeleted) => layoutWithout(layout, { site, language }, wasDeleted),
      async fetch(isAwaited, lastGood) {
        const address = { site, language, path };
        const source = asking(lastGood ? isAwaited : unlessGuessed(address, isAwaited));
        const layout = await source.layout(address, lastGood);
        if (!layout) crawlWatch.missed(address);
        if (layout) void knownPage(site, { id: layout.sitecore.route.itemId, language }).quick();
        // A page that goes just as a webhook names it was taken down, even if it was the site's last.
        if (layout || wasPublished(address, Date.now() - JUST_NOW_MS)) return layout;
        if (lastGood ?? (await knownPage(site).held())) await checkSiteIsThere(site, isAwaited);
        return null;
      },
    });

  // Sitecore ignores case, so all spellings of a page share one answer, and cannot flood the cache.
  return (address) => {
    const path = address.path.toLowerCase();
    return path === address.path
      ? layoutAt(address)
      : firstFound(layoutAt({ ...address, path }), layoutAt(address));
  };
}
