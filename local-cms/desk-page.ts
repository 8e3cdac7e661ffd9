import html from 'escape-html';
import type { Rendering } from '../src/lib/sitecore/layout';
import { type SeenField, seenKey } from './desk-actions';
import type { Picker, Selection } from './desk-selection';
import type { Notice } from './desk-state';
import type { Edit } from './edits';

export interface DeskView extends Pick<Selection, 'pickers' | 'query' | 'component'> {
  fields: SeenField[];
  /** All that Publish would make live, in any variant. */
  drafts: [address: string, edit: Edit][];
  listed: string;
  /** Says which variants show a field. Empty on a page that has none. */
  reachOf: (address: string) => string;
  notices: Notice[];
}

const STYLES = `
  body { margin: 0; font: 14px/1.4 system-ui, sans-serif; color: #1c2430 }
  main { display: grid; grid-template-columns: 24rem 1fr; height: 100vh }
  form { overflow: auto; overflow-wrap: anywhere; padding: 1rem; background: #f1f3f6; border-right: 1px solid #ccd2db }
  h1 { margin: 0 0 .75rem; font-size: 1.1rem }
  label { display: block; margin: .6rem 0 .15rem; font-weight: 600 }
  small { display: block; color: #4a5565 }
  select, textarea { box-sizing: border-box; width: 100%; padding: .35rem; font: inherit }
  textarea, pre { font: 12px/1.4 ui-monospace, monospace }
  pre { margin: .25rem 0 0; white-space: pre-wrap }
  ul { padding-left: 1.25rem }
  button { margin: 0 .25rem .4rem 0; padding: .4rem .8rem; font: inherit }
  [role=alert] { margin-bottom: .5rem; padding: .5rem; background: #fff3cd; border-left: 4px solid #b58100 }
  .actions { margin-top: 1rem; padding-top: 1rem; border-top: 1px solid #ccd2db }
  iframe { width: 100%; height: 100%; border: 0 }`;

/** Every way off the page submits the form, so that typed text is saved as a draft. */
const SCRIPT = `
  const form = document.forms[0];
  let isSent = false;
  form.addEventListener('submit', ({ submitter }) => {
    isSent = true;
    if (submitter) form.elements.focus.value = submitter.id;
  });
  form.addEventListener('change', ({ target }) => {
    if (!target.matches('select')) return;
    form.elements.focus.value = target.id;
    form.requestSubmit();
  });
  addEventListener('message', ({ source, data }) => {
    if (source !== frames[0] || data?.name !== 'desk:link') return;
    form.elements.link.value = data.href;
    form.elements['link-language'].value = data.language;
    form.requestSubmit();
  });
  addEventListener('beforeunload', (event) => {
    const fields = [...form.querySelectorAll('textarea[name]')];
    if (!isSent && fields.some((each) => each.value !== each.defaultValue)) event.preventDefault();
  });
  // A page that Back brings out of the browser's memory has its pickers as they were left.
  addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
  document.getElementById(location.hash.replace('#focus=', ''))?.focus({ preventScroll: true });`;

function picker(name: string, { label, chosen, options }: Picker): string {
  const items = options.map(
    ([value, text]) =>
      `<option value="${html(value)}"${value === chosen ? ' selected' : ''}>${html(text)}</option>`,
  );
  return `<label for="${name}">${label}</label><select id="${name}" name="${name}">${items.join('')}</select>`;
}

const hidden = (name: string, value = ''): string =>
  `<input type="hidden" name="${html(name)}" value="${html(value)}">`;

const notice = ({ message, text, link }: Notice): string =>
  `<div role="alert">${html(message)}
    ${text ? `<pre>\n${html(text)}</pre>` : ''}
    ${link ? `<a href="${html(link)}" target="_blank">Open the preview</a>` : ''}
  </div>`;

// A browser drops the first line break in a textarea, so the value gets one to spare.
function input({ address, label, value, stamp }: SeenField, id: string, reach: string): string {
  const rows = Math.min(6, Math.ceil(value.length / 40) || 1);
  return `<label for="${id}">${html(label)}</label><small id="${id}-reach">${html(reach)}</small>
    <textarea id="${id}" name="${html(address)}" rows="${rows}" aria-describedby="${id}-reach">\n${html(value)}</textarea>
    ${hidden(seenKey(address), JSON.stringify({ label, value, stamp }))}`;
}

function draftList({ drafts, reachOf }: DeskView): string {
  if (!drafts.length) return '<p role="status">This page is as published.</p>';
  const items = drafts.map(
    ([address, { label, text }]) =>
      `<li>${html(label)}<small>${html(reachOf(address))}</small><pre>\n${html(text)}</pre></li>`,
  );
  return `<p role="status">This page has a draft. These changes will go live:</p><ul>${items.join('')}</ul>`;
}

const BUTTONS = {
  save: 'Save draft',
  publish: 'Publish',
  discard: 'Discard',
  link: 'Make a preview link',
};

const draftForm = (view: DeskView): string => `
  <div class="actions">
    ${Object.entries(BUTTONS)
      .map(
        ([action, text]) =>
          `<button id="do-${action}" name="action" value="${action}">${text}</button>`,
      )
      .join('')}
    ${hidden('listed', view.listed)}
    ${draftList(view)}
    ${view.fields.map((field, n) => input(field, `field-${n}`, view.reachOf(field.address))).join('')}
  </div>`;

/** Design Library changes a component by message, and saves nothing. */
const updateForm = ({ uid, fields, params }: Rendering): string => `
  <div class="actions">
    <p role="status">Waiting for the component.</p>
    <label for="update">Fields and parameters, sent as you type</label>
    <textarea id="update" rows="20">${html(JSON.stringify({ uid, fields, params }, null, 2))}</textarea>
  </div>
  <script>
    const say = (text) => (document.querySelector('[role=status]').textContent = text);
    addEventListener('message', ({ data }) => {
      if (data.name === 'component:status') say('The component is ' + data.message.status + '.');
    });
    document.querySelector('#update').addEventListener('input', ({ target }) => {
      try {
        frames[0].postMessage({ name: 'component:update', details: JSON.parse(target.value) }, '*');
      } catch ({ message }) {
        say(message);
      }
    });
  </script>`;

const HEAD = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<title>Author's desk</title>
<link rel="icon" href="data:,">
<style>${STYLES}</style>`;

/** The desk when no site has a page. */
export const emptyDesk = (notices: Notice[]): string => `${HEAD}
<main>
  <form><h1>Author's desk</h1>${notices.map(notice).join('')}<p>There is no page to edit.</p></form>
</main>
</html>`;

// With autocomplete on, Back would restore the controls to what the page no longer shows.
export const deskPage = (view: DeskView): string => `${HEAD}
<main>
  <form method="post" action="/desk?${html(view.query)}" autocomplete="off">
    <h1>Author's desk</h1>
    ${view.notices.map(notice).join('')}
    ${Object.entries(view.pickers)
      .map(([name, each]) => picker(name, each))
      .join('')}
    ${['focus', 'link', 'link-language'].map((name) => hidden(name)).join('')}
    ${view.component ? updateForm(view.component) : draftForm(view)}
  </form>
  <iframe title="The draft" src="/desk/frame?${html(view.query)}"></iframe>
</main>
<script>${SCRIPT}</script>
</html>`;
