import { z } from 'zod';
import { announcePublish, callHost } from './call-host';
import type { ContentSite, Located } from './content';
import type { Selection } from './desk-selection';
import { type Desk, publishedSites, warn } from './desk-state';
import { type Edit, keyOf, type PageRef, stampsOf, textAt } from './edits';
import { findPage } from './find-content';
import { guidOf } from './ids';
import { textFieldsOf } from './text-fields';

/** What a form showed in a field. It comes back beside the field, under `seenKey`. */
const seenField = z.object({ label: z.string(), value: z.string(), stamp: z.string() });
export type SeenField = z.output<typeof seenField> & { address: string };
export const seenKey = (address: string): string => `seen${address}`;

const pageIn = (sites: readonly ContentSite[], ref: PageRef): Located | undefined =>
  findPage(sites, ref.site, ref.language, ref.path);

export function currentFields({ at, ref, variant }: Selection, desk: Desk): SeenField[] {
  const stamps = stampsOf(pageIn(desk.files(), ref) ?? at);
  return textFieldsOf(at.page, variant).map((field) => ({
    ...field,
    stamp: stamps.get(field.address) ?? '',
  }));
}

export const draftsOf = (ref: PageRef, desk: Desk): Map<string, Edit> =>
  desk.drafts.get(keyOf(ref)) ?? new Map<string, Edit>();

/** Changes whenever the page's drafts do. A form sends it back, to show which ones it listed. */
export const draftsStamp = (ref: PageRef, desk: Desk): string =>
  guidOf(JSON.stringify([...draftsOf(ref, desk)]));

/** A browser changes the line ends in a textarea. */
const withPlainEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The fields that the author typed in. All others may be out of date, and must not be written. */
function typedIn(form: URLSearchParams, current: SeenField[]): (SeenField & Edit)[] {
  return [...form].flatMap(([address, sent]) => {
    const json = form.get(seenKey(address));
    const seen = json
      ? seenField.parse(JSON.parse(json))
      : current.find((field) => field.address === address);
    const text = withPlainEnds(sent);
    return seen && text !== withPlainEnds(seen.value) ? { ...seen, address, text } : [];
  });
}

/** Saves what was typed as drafts. False if some of it could not be, which the author is told. */
function save(form: URLSearchParams, selection: Selection, desk: Desk): boolean {
  const { at, ref, missing } = selection;
  const current = missing ? [] : currentFields(selection, desk);
  const live = pageIn(publishedSites(desk), ref)?.page;
  const drafts = draftsOf(ref, desk);
  let isWhole = !missing;
  if (missing) warn(desk, `${missing} Nothing was changed.`);

  for (const { address, label, value, stamp, text } of typedIn(form, current)) {
    const now = current.find((field) => field.address === address);
    // A menu title that is not set follows the title, and is no one's work.
    const isTaken =
      now && textAt(at.page, address) !== undefined && ![value, text].includes(now.value);
    if (now?.stamp !== stamp || isTaken) {
      const why = missing ? '' : ', because the field was changed in another tab or in its file';
      warn(desk, `Your text for "${label}" was not saved${why}.`, text);
      isWhole = false;
    } else if (live && text === textAt(live, address)) drafts.delete(address);
    else desk.drafts.set(keyOf(ref), drafts.set(address, { label, text, stamp }));
  }
  return isWhole;
}

async function publish({ at, ref }: Selection, desk: Desk): Promise<void> {
  const key = keyOf(ref);
  desk.published.set(key, new Map([...(desk.published.get(key) ?? []), ...draftsOf(ref, desk)]));
  desk.drafts.delete(key);
  await announcePublish(desk, at).catch(({ message }: Error) => {
    const effect = 'so visitors may still get the old page. Publish again to retry';
    warn(desk, `The page is published, but the webhook failed, ${effect}. ${message}`);
  });
}

async function makeLink({ ref, variant }: Selection, desk: Desk): Promise<void> {
  const page = `${ref.path} of the site ${ref.site}, in ${ref.language}`;
  const message = `This link opens ${page}, and shows drafts for 24 hours.`;
  await callHost<{ url: string }>(desk, '/api/editing/preview', { ...ref, variant }).then(
    ({ url }) => desk.notices.push({ message, link: url }),
    ({ message }: Error) => warn(desk, `No preview link was made. ${message}`),
  );
}

/** Does what the form asks, to the page that it showed. */
export async function act(form: URLSearchParams, selection: Selection, desk: Desk): Promise<void> {
  const { ref, pickers, missing } = selection;
  desk.notices.splice(0, Infinity, ...desk.notices.filter(({ wasShown }) => !wasShown));
  const isMoving = Object.entries(pickers).some(
    ([name, { chosen }]) => (form.get(name) ?? chosen) !== chosen,
  );
  // The pickers no longer name the form's page, so the most that is safe is a draft.
  const action = isMoving ? 'save' : form.get('action');
  const listed = form.get('listed');
  const hasUnseen = listed && draftsOf(ref, desk).size && listed !== draftsStamp(ref, desk);

  const isSaved = action === 'discard' && !missing ? true : save(form, selection, desk);
  if (action === 'link' && !missing) return makeLink(selection, desk);
  if (missing || (action !== 'publish' && action !== 'discard')) return;
  if (!isSaved || hasUnseen) {
    const why = hasUnseen ? "This page's drafts have changed since you opened it. " : '';
    return warn(desk, `${why}Nothing was ${action}ed. Check the list of drafts, and try again.`);
  }
  if (action === 'publish') await publish(selection, desk);
  else desk.drafts.delete(keyOf(ref));
}
