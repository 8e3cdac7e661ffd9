export const EDITING_SECRET = 'canary-editing-secret';
export const RENDER = '/api/editing/render';

export const chrome = (chrometype, kind, attributes = {}) => ({
  name: 'code',
  type: 'text/sitecore',
  contents: kind === 'open' ? '{"commands":[]}' : '',
  attributes: { type: 'text/sitecore', class: 'scpm', chrometype, kind, ...attributes },
});

export const editableText = (html) => ({
  componentName: 'RichText',
  fields: { Text: { value: 'Saved', editable: html } },
});

/** What Experience Editor posts for a page with these placeholders. */
export function editorPayload(placeholders, more = {}) {
  const context = {
    pageEditing: true,
    pageState: 'edit',
    itemPath: '/page',
    site: { name: 'unpublished' },
  };
  const layout = {
    sitecore: { context, route: placeholders && { name: 'page', itemId: 'item', placeholders } },
  };
  const viewBag = { language: 'da-DK', dictionary: { greeting: 'Goddag' } };
  return {
    jssEditingSecret: EDITING_SECRET,
    args: ['/', JSON.stringify(layout), JSON.stringify(viewBag)],
    ...more,
  };
}

export const postJson = (host, path, body, headers = {}, method = 'POST') =>
  host.call(path, {
    method,
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
