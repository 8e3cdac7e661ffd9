/* Pages, phrases and a site's root, each as the schema's `Item`. */
import { ancestorsOf, childrenOf, type ContentSite, isCaptured, type Located } from './content';
import { itemPathOf, pagesOf, same } from './find-content';
import { bareId, itemIdOf } from './ids';
import { paged, type Paging } from './paging';
import { nameOf, renderLayout, routeFields } from './render-layout';
import { type ContentRow, rootIdOf } from './search-rows';
import { checkTemplates, PHRASE, SITE_ROOT, type Template, templateOf } from './templates';

interface Filter {
  hasLayout: boolean;
  includeTemplateIDs?: (string | null)[] | null;
}

const idField =
  (id: string) =>
  ({ format }: { format: string }): string =>
    format === 'N' ? bareId(id) : id;

function fieldOf(fields: Record<string, unknown>, wanted: string): object | null {
  const [name, jsonValue] = Object.entries(fields).find(([each]) => same(each, wanted)) ?? [];
  if (!jsonValue) return null;
  const { value } = jsonValue as { value?: unknown };
  return { name, jsonValue, value: typeof value === 'string' ? value : JSON.stringify(value) };
}

/** Content files hold no templates, so no field has a `definition`. */
const withFields = (read: () => Record<string, unknown>): object => ({
  field: ({ name }: { name: string }) => fieldOf(read(), name),
  fields: () => Object.keys(read()).flatMap((name) => fieldOf(read(), name) ?? []),
});

/** What every item has. */
const basics = (id: string, name: string, language: string, template: Template): object => ({
  id: idField(id),
  name,
  language: { name: language },
  template: { ...template, id: idField(template.id) },
});

/** Whether a template passes the filter. No list, or an empty one, lets all pass. */
function templateTest(
  { includeTemplateIDs }: Filter,
  site: ContentSite,
): (of: Template) => boolean {
  const ids = includeTemplateIDs?.filter((id) => id !== null) ?? [];
  checkTemplates(ids, [site]);
  return ({ id }) => !ids.length || ids.map(bareId).includes(bareId(id));
}

function ancestors(at: Located, filter: Filter): object[] {
  const { site, edition } = at;
  const passes = templateTest(filter, site);
  const pages = ancestorsOf(at).filter((each) => passes(templateOf(each)));
  if (filter.hasLayout || !passes(SITE_ROOT)) return pages.map(pageItem);
  const path = `/sitecore/content/${site.name}`;
  const root = basics(rootIdOf(site), site.name, edition.language, SITE_ROOT);
  return [
    ...pages.map(pageItem),
    { ...root, path, url: { path, siteName: site.name }, fields: [] },
  ];
}

function children(at: Located, asked: Filter & Paging): object {
  const passes = templateTest(asked, at.site);
  const pages = childrenOf(at).filter((each) => passes(templateOf(each)));
  return paged(pages, asked, pageItem);
}

export function pageItem(at: Located): object {
  const id = itemIdOf(at);
  const { source } = at.page;
  return {
    ...basics(id, nameOf(at), at.edition.language, templateOf(at)),
    displayName: (isCaptured(source) && source.sitecore.route.displayName) || nameOf(at),
    path: itemPathOf(at),
    languages: () =>
      at.site.editions
        .flatMap(({ language }) => pagesOf(at.site, language))
        .filter((other) => itemIdOf(other) === id)
        .map(pageItem),
    url: { path: at.page.path, siteName: at.site.name },
    ...withFields(() => routeFields(at)),
    ancestors: (filter: Filter) => ancestors(at, filter),
    children: (asked: Filter & Paging) => children(at, asked),
    rendered: () => renderLayout(at),
  };
}

export function phraseItem({ site, lineage, name, language, fields }: ContentRow): object {
  const path = `/sitecore/content/${site}/Dictionary/${name}`;
  return {
    ...basics(lineage[0] ?? '', name, language, PHRASE),
    path,
    url: { path, siteName: site },
    ...withFields(() => fields),
  };
}
