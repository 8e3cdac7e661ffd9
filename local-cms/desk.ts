import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Layout } from '../src/lib/sitecore/layout';
import { applyVariants } from '../src/lib/features/personalize/variants';
import { callHost } from './call-host';
import { hasPages } from './content';
import type { LayoutFile } from './content-format';
import { act, currentFields, draftsOf, draftsStamp } from './desk-actions';
import { CANVAS_PATH, followLink } from './desk-links';
import { deskPage, type DeskView, emptyDesk } from './desk-page';
import { select, type Selection } from './desk-selection';
import { type Desk, draftSites, fileNotices } from './desk-state';
import { forEditing } from './editing-markup';
import { variantsOf } from './edits';
import { findItem } from './find-content';
import { itemIdOf } from './ids';
import { renderLayout } from './render-layout';
import { textFieldsOf } from './text-fields';

/** As Sitecore does: it picks the variant itself, posts the page, and shows the HTML on its own origin. */
async function renderByChromes({ at, ref, variant }: Selection, desk: Desk): Promise<string> {
  const layout = applyVariants(renderLayout(at) as unknown as Layout, [
    variant,
  ]) as unknown as LayoutFile;
  const viewBag = { language: ref.language, dictionary: at.edition.dictionary };
  const args = [ref.path, JSON.stringify(forEditing(layout, 'chromes')), JSON.stringify(viewBag)];
  const body = { args, jssEditingSecret: desk.secret };
  const { html } = await callHost<{ html: string }>(desk, '/api/editing/render', body);
  return html.replace('</head>', `<script src="${CANVAS_PATH}"></script></head>`);
}

function pagesUrl(
  { at, ref, variant, protocol, component }: Selection,
  { hostUrl, secret }: Desk,
): string {
  const { site: sc_site, language: sc_lang, path: route } = ref;
  const query = {
    secret,
    sc_site,
    sc_lang,
    route,
    sc_itemid: itemIdOf(at),
    sc_variant: variant,
    mode: component ? protocol : 'edit',
    ...(component && { sc_uid: component.uid ?? '' }),
  };
  return `${hostUrl}/api/editing/render?${new URLSearchParams(query).toString()}`;
}

/** When only the language is changed, the page is its translation, which may have another path. */
function translate(asked: URLSearchParams, { at, ref }: Selection, desk: Desk): void {
  const language = asked.get('language') ?? '';
  const isSamePage = asked.get('site') === ref.site && asked.get('path') === ref.path;
  if (!isSamePage || language === ref.language) return;
  const translation = findItem([at.site], language, itemIdOf(at));
  if (translation) asked.set('path', translation.page.path);
  else desk.notices.push({ message: `${ref.path} has no translation in ${language}.` });
}

/** Where the author is going: along a link in the frame, or else to what the pickers say. */
async function destinationOf(form: URLSearchParams, from: Selection, desk: Desk): Promise<string> {
  const asked = new URLSearchParams(from.query);
  for (const name of Object.keys(from.pickers))
    asked.set(name, form.get(name) ?? asked.get(name) ?? '');
  translate(asked, from, desk);
  const href = form.get('link');
  const to = href && (await followLink(href, form.get('link-language') ?? '', from.at, desk));
  if (to) {
    asked.set('site', to.site.name);
    asked.set('language', to.edition.language);
    asked.set('path', to.page.path);
  } else if (href) desk.notices.push({ message: `${href} is not a page of the local CMS.` });
  // The next page puts the focus back. A bare id would scroll the notices out of view.
  const focus = encodeURIComponent(form.get('focus') ?? '');
  return `/desk?${select(draftSites(desk), asked).query}${focus && `#focus=${focus}`}`;
}

function viewOf(selection: Selection, desk: Desk): DeskView {
  const { at, ref, missing } = selection;
  const variants = variantsOf(at).map((id) => ({
    name: id || 'default',
    addresses: new Set(textFieldsOf(at.page, id).map(({ address }) => address)),
  }));
  function reachOf(address: string): string {
    const names = variants
      .filter(({ addresses }) => addresses.has(address))
      .map(({ name }) => name);
    if (variants.length === 1) return '';
    return `${names.length > 1 ? 'Shared by' : 'Only in'} ${names.join(', ')}`;
  }
  return {
    ...selection,
    fields: currentFields(selection, desk),
    drafts: [...draftsOf(ref, desk)],
    listed: draftsStamp(ref, desk),
    reachOf,
    notices: [...fileNotices(desk), ...desk.notices, ...(missing ? [{ message: missing }] : [])],
  };
}

export async function serveDesk(
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
  desk: Desk,
): Promise<void> {
  const { host = '', origin = `http://${host}` } = request.headers;
  // The desk hands out the editing secret, so no other site's page may reach it.
  if (!/^(127\.0\.0\.1|localhost):\d+$/.test(host) || origin !== `http://${host}`)
    return void response.writeHead(403).end();
  const send = (type: string, body: string, status = 200): void =>
    void response
      .writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' })
      .end(body);
  const redirect = (location: string): void => void response.writeHead(303, { location }).end();

  // The body comes first, so that no other change can fall between reading the page and writing it.
  const form = request.method === 'POST' ? new URLSearchParams(await text(request)) : undefined;
  if (!desk.files().some(hasPages)) return send('text/html', emptyDesk(fileNotices(desk)));
  const selection = select(draftSites(desk), url.searchParams);
  if (url.pathname === '/desk/frame') {
    if (selection.missing) return send('text/plain', selection.missing, 404);
    return selection.protocol === 'chromes'
      ? send('text/html', await renderByChromes(selection, desk))
      : redirect(pagesUrl(selection, desk));
  }
  if (form) {
    await act(form, selection, desk);
    return redirect(await destinationOf(form, selection, desk));
  }
  send('text/html', deskPage(viewOf(selection, desk)));
  for (const notice of desk.notices) notice.wasShown = true;
}
