import { allRenderings, type Layout, LONE_PLACEHOLDER } from '../../src/lib/sitecore/layout';
import { applyVariants } from '../../src/lib/features/personalize/variants';
import { ticksNow } from '../../src/lib/services/shared/xp-visitor';
import type { ContentSite } from '../content';
import { forEditing } from '../editing-markup';
import { editionOf, findItem, findPage, siteNamed } from '../find-content';
import { renderLayout, XP_FORM } from '../render-layout';
import { type Endpoint, queryOf } from './service';
import { ensureCookie, type Xdb } from './xdb';
import { openForm } from './xp-form';

interface Sources {
  published: () => readonly ContentSite[];
  drafts: () => readonly ContentSite[];
  xdb: Xdb;
}

const noPage = (language: string): Response =>
  Response.json(
    { sitecore: { context: { pageEditing: false, language }, route: null } },
    { status: 404 },
  );

/** The one rule: a visitor gets the variants that are named after what they have triggered. */
function forContact(layout: Layout, request: Request, headers: Headers, xdb: Xdb): Layout {
  const campaignId = queryOf(request, 'sc_camp');
  const view = { pageId: layout.sitecore.route.itemId, url: queryOf(request, 'item') };
  const contact = xdb.record(request, [view, ...(campaignId ? [{ campaignId }] : [])], headers);
  const own = applyVariants(layout, contact.triggered);
  if (!contact.isPerson) own.sitecore.context.visitorIdentificationTimestamp = Number(ticksNow());
  return own;
}

function answerLayout(request: Request, { published, xdb }: Sources): Response {
  const language = queryOf(request, 'sc_lang');
  const item = queryOf(request, 'item');
  const at = item.startsWith('/')
    ? findPage(published(), queryOf(request, 'sc_site'), language, item)
    : findItem(published(), language, item);
  if (!at) return noPage(language);
  const headers = new Headers();
  const shared = structuredClone(renderLayout(at)) as unknown as Layout;
  ensureCookie(request, 'ASP.NET_SessionId', headers);
  const isTracked = queryOf(request, 'tracking') !== 'false';
  const layout = isTracked ? forContact(shared, request, headers, xdb) : shared;
  for (const rendering of allRenderings(layout.sitecore.route)) {
    if (rendering.componentName === XP_FORM) rendering.fields = { ...openForm(request, headers) };
  }
  return Response.json(layout, { headers });
}

function answerComponent(request: Request, { drafts }: Sources): Response {
  const language = queryOf(request, 'sc_lang');
  const at = findItem(drafts(), language, queryOf(request, 'item'));
  const whole = at && (renderLayout(at) as unknown as Layout).sitecore;
  const rendering =
    whole && allRenderings(whole.route).find(({ uid }) => uid === queryOf(request, 'uid'));
  if (!whole || !rendering) return noPage(language);
  const route = { ...whole.route, placeholders: { [LONE_PLACEHOLDER]: [rendering] } };
  const layout = { sitecore: { context: { ...whole.context, renderingType: 'component' }, route } };
  const isEditing = request.headers.get('sc_editMode') === 'true';
  return Response.json(isEditing ? forEditing(layout, 'metadata') : layout);
}

/** The REST layout and dictionary services, and Design Library's layout of one component. */
export const layoutEndpoints = (sources: Sources): Endpoint[] => [
  ['GET', /^\/sitecore\/api\/layout\/render\/[^/]+$/, (request) => answerLayout(request, sources)],
  ['GET', /^\/layout\/component$/, (request) => answerComponent(request, sources)],
  [
    'GET',
    /^\/sitecore\/api\/jss\/dictionary\/([^/]+)\/([^/]+)$/,
    (_, name, language) => {
      const site = siteNamed(sources.published(), name);
      const phrases = editionOf(site, language)?.dictionary ?? {};
      return site ? Response.json({ phrases }) : new Response(null, { status: 404 });
    },
  ],
];
