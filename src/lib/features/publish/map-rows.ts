import type { AnswerCache } from '../../cache/answer-cache';
import { isGuid, tags } from '../../cache/tags';
import type { Cms } from '../../cms/client';
import { fetchItemPlace, type ItemPlace } from '../../cms/item-place';
import type { PageAddress } from '../../cms/layout';
import type { Logger } from '../../core/log';
import type { Settings } from '../../config/settings';
import type { Site } from '../../sitecore/site';
import { withoutFolder } from '../../urls/site-urls';
import { findLocale } from '../../urls/url';
import { STOCK_SITE } from '../sites/site-list';
import { lookUpEach } from './look-ups';
import { idOf, isDeletion, isDictionary, isMedia, type Row } from './notice';

/** Called as soon as each change is known, so a slow look-up delays no other. */
export type Report = (changedTags: readonly string[]) => void;

interface Dependencies {
  cms: Cms;
  answers: AnswerCache;
  settings: Settings;
  log: Logger;
}

interface Item {
  id: string;
  /** Undefined for a language that this host does not serve. */
  language: string | undefined;
  isPage: boolean;
  isDeleted: boolean;
  /** Whether something cached was built from it. */
  isUsed: boolean;
  /** The sites on which it is cached as a page. */
  pageOn: Site[];
}

/** In a larger call, looking each item up would cost more than refreshing pages as they are visited. */
const MAX_ITEMS = 100;
/** A publish that names more sites marks all content stale. */
const MAX_SITE_ROWS = 1000;

const isItem = (row: Row): boolean => isGuid(idOf(row)) && !isDictionary(row);
const named = (sites: readonly Site[], wanted: string): Site | undefined =>
  sites.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());

function tagsOfSiteRow(row: Row, sites: readonly Site[]): string[] {
  const { identifier, entity_definition: kind } = row;
  // A row that deletes names no kind.
  const isSite = kind ? kind.toLowerCase() === 'siteinfo' : named(sites, identifier);
  if (!isSite) return [tags.all];
  const gone = isDeletion(row) ? [tags.site(identifier)] : [];
  return [...gone, tags.siteInfo(identifier), tags.siteList];
}

/** Edge sends an item's own row and its layout's. They become one. */
function itemsOf(rows: readonly Row[], sites: readonly Site[], deps: Dependencies): Item[] {
  const { answers, settings } = deps;
  const items = new Map<string, Item>();
  const siteByTag = new Map(sites.map((site) => [tags.site(site.name), site]));
  const sitesWith = (tag: string): Site[] => [
    ...new Set(
      answers.withTag(tag).flatMap((each) => each.tags.flatMap((own) => siteByTag.get(own) ?? [])),
    ),
  ];
  for (const row of rows) {
    const id = idOf(row).replace(/[{}-]/g, '').toUpperCase();
    const language = findLocale(settings.locales, row.entity_culture || settings.defaultLanguage);
    const key = `${id} ${language}`;
    const pageOn = items.get(key)?.pageOn ?? sitesWith(tags.route(id));
    const isPage = /-layout$/i.test(row.identifier) || pageOn.length > 0 || items.get(key)?.isPage;
    const isUsed = answers.holds(tags.item(id));
    const isDeleted = isDeletion(row);
    items.set(key, { id, language, isPage: isPage === true, isDeleted, isUsed, pageOn });
  }
  return [...items.values()];
}

/** Whether the page was at this address before, and so is neither new nor moved. */
async function wasAt(address: PageAddress, id: string, { cms }: Dependencies): Promise<boolean> {
  const lowerCase = address.path.toLowerCase();
  for (const path of new Set([address.path, lowerCase.replaceAll(' ', '-')])) {
    const heldId = (await cms.layout({ ...address, path }).held())?.sitecore.route.itemId;
    if (heldId && tags.item(heldId) === tags.item(id)) return true;
  }
  return false;
}

function tagsOfMissing({ isPage, isUsed, pageOn }: Item): string[] {
  // The menus change with a page.
  if (pageOn.length) return pageOn.map(({ name }) => tags.site(name));
  return isUsed && !isPage ? [] : [tags.all];
}

async function tagsOfPlaced(
  item: Item,
  { itemPath, ...address }: ItemPlace & PageAddress,
  site: Site | undefined,
  deps: Dependencies,
): Promise<string[]> {
  const byPath = tags.itemPath(itemPath);
  const isUsed = item.isUsed || deps.answers.holds(byPath);
  const oldSites = item.pageOn.map(({ name }) => tags.site(name));
  if (!site) {
    // Content that all sites share lies under none of them.
    const isShared = !item.isPage && ['', STOCK_SITE].includes(address.site);
    return [byPath, ...oldSites, ...(isShared && !isUsed ? [tags.all] : [])];
  }
  const path = withoutFolder(site, address.path);
  const own = [byPath, tags.page(site.name, path)];
  const isMapped = item.isPage
    ? await wasAt({ ...address, site: site.name, path }, item.id, deps)
    : isUsed;
  return isMapped ? own : [...own, ...oldSites, tags.site(site.name)];
}

/** Works out which cache tags Edge's rows have changed. If unsure, it names too many. */
export async function mapRows(
  rows: readonly Row[],
  sites: readonly Site[],
  report: Report,
  deps: Dependencies,
): Promise<void> {
  const itemRows = rows.filter(isItem);
  const itemTags = new Set(itemRows.map((row) => tags.item(idOf(row))));
  const siteRows = rows.filter((row) => !isItem(row) && !isDictionary(row));
  const otherTags = [
    ...(rows.some(isDictionary) ? [tags.dictionary] : []),
    ...(siteRows.length > MAX_SITE_ROWS ? [tags.all] : []),
    ...siteRows.slice(0, MAX_SITE_ROWS).flatMap((row) => tagsOfSiteRow(row, sites)),
  ];
  if (itemTags.size > MAX_ITEMS) return report([...otherTags, tags.all]);

  // What the cache knows of an item must be read before the refresh changes it.
  const items = itemsOf(itemRows, sites, deps);
  report([...otherTags, ...itemTags, ...(rows.some(isMedia) ? [tags.media] : [])]);

  async function locate(item: Item, language: string): Promise<string[]> {
    const place = item.isDeleted ? null : await fetchItemPlace(deps.cms.query, item.id, language);
    if (!place) return tagsOfMissing(item);
    const site = named(sites, place.site);
    const media = /^\/sitecore\/media library\//i.test(place.itemPath) ? [tags.media] : [];
    return [...media, ...(await tagsOfPlaced(item, { ...place, language }, site, deps))];
  }

  await lookUpEach(items, async (item) => {
    if (!item.language) return;
    const found = await locate(item, item.language).catch((err: unknown) => {
      deps.log.warn({ err, item: item.id }, 'A published item could not be looked up');
      return [tags.all];
    });
    report(found);
  });
}
