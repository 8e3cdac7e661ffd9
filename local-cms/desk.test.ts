import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'htmlparser2';
import { contentFolder, page, richText } from '@tests/support/cms';
import { eventually } from '@tests/support/host';
import { startSource } from '@tests/support/source-server';
import { newDeskState } from './desk-state';
import { forEditing } from './editing-markup';
import { startLocalCms } from './server';

const FILE = 'main/en/news.yaml';
const image = (src, ImageCaption = '') => ({
  component: 'Image',
  fields: { Image: { src }, ImageCaption },
});
const varying = (Text, variant) => richText(Text, { variants: { north: variant } });

let folder, cms, host, options;
async function start(blocks) {
  folder = contentFolder({
    'main/site.yaml': { hostName: 'localhost', language: 'en' },
    'main/en/index.yaml': page('Home'),
    [FILE]: page(blocks),
  });
  host = await startSource((_, response) => response.writeHead(202).end());
  const hostPort = new URL(host.origin).port;
  options = { contentDir: folder.dir, hostPort, deskState: newDeskState(), report: jest.fn() };
  cms = await startLocalCms(options);
}
afterEach(async () => {
  await cms.close();
  host.close();
  folder.remove();
});

async function onceReloaded(change) {
  const before = cms.sites();
  change();
  await eventually(() => cms.sites() !== before);
}

/** Opens the desk. `send` posts its form as a browser would, with text typed into fields by their ids. */
async function openTab(query = '') {
  const url = `${cms.origin}/desk?path=/news${query}`;
  const html = await (await fetch(url)).text();
  const controls = [];
  let open;
  new Parser({
    onopentag(tag, { name, id, value = '' }) {
      if (/input|area/.test(tag)) controls.push({ name, id, value });
      open = tag === 'area-of-text' ? controls.at(-1) : undefined;
    },
    ontext: (text) => open && (open.value += text),
    onclosetag: () => (open = undefined),
    // The parser would leave a textarea's entities as they are, and a browser drops each CR.
  }).end(html.replaceAll('textarea', 'area-of-text').replaceAll('\r', ''));
  async function send(action, typed = {}) {
    const body = new URLSearchParams({ action });
    for (const { name, id, value } of controls)
      body.set(name, (typed[id] ?? value.replace(/^\n/, '')).replaceAll('\n', '\r\n'));
    return (await fetch(url, { method: 'POST', body })).text();
  }
  return { html, send };
}
const [TITLE, FIRST, SECOND] = ['field-0', 'field-2', 'field-3'];

async function served(path = '/news', endpoint = cms.endpoint) {
  const query = `{ layout(site: "main", routePath: "${path}", language: "en") { item { rendered } } }`;
  return (await fetch(`${endpoint}?${new URLSearchParams({ query })}`)).text();
}

test('of two tabs that change one field, the second is warned and gets its text back', async () => {
  await start('Old');
  const [one, two] = [await openTab(), await openTab()];
  await one.send('publish', { [TITLE]: 'First' });
  const answer = await two.send('publish', { [TITLE]: '<Second>', [FIRST]: 'Other words' });
  expect(answer).toMatch(/was not saved.*&lt;Second&gt;.*Nothing was published/s);
  expect(await served()).toMatch(/First.*Old/);
  expect(await served('/news', cms.previewEndpoint)).toMatch(/First.*Other words/);
});

test.each(['publish', 'discard'])(
  'a tab cannot %s a draft that it did not list',
  async (action) => {
    await start('Old');
    const [one, two] = [await openTab(), await openTab()];
    await one.send('save', { [FIRST]: 'Unfinished' });
    expect(await two.send(action)).toMatch(/drafts have changed.*will go live.*Unfinished/s);
    expect(await served()).not.toContain('Unfinished');
  },
);

test('a page whose file is renamed takes no edit, and nor does any other', async () => {
  await start('Old');
  const tab = await openTab();
  await onceReloaded(() => renameSync(join(folder.dir, FILE), join(folder.dir, 'main/en/x.yaml')));
  expect(await tab.send('publish', { [TITLE]: 'Mine' })).toMatch(/page no longer exists.*Mine/s);
  expect((await served('/', cms.previewEndpoint)) + (await served('/x'))).not.toContain('Mine');
  expect(host.requests).toEqual([]);
});

test('a variant that has gone does not hand its edit to the default', async () => {
  await start([varying('For all', { fields: { Text: 'For all' } })]);
  const tab = await openTab('&variant=north');
  await onceReloaded(() => folder.write(FILE, page([richText('For all')])));
  expect(await tab.send('publish', { [FIRST]: 'Cold' })).toContain('variant no longer exists');
  expect(await served()).not.toContain('Cold');
});

test("a variant shows its own placeholders' fields, and none of a hidden component", async () => {
  const box = (Text) => ({ placeholders: { inner: [richText(Text)] } });
  await start([
    varying('Hidden up north', { hidden: true }),
    { component: 'Container', ...box('Base'), variants: { north: box('Northern') } },
  ]);
  const { html } = await openTab('&variant=north');
  expect(html).toMatch(/Only in north.*Northern/s);
  expect(html).not.toMatch(/Hidden up north|Base/);
});

describe.each(['publish', 'save', 'type'])('after %s, the file wins', (action) => {
  test.each([
    ['a block is inserted above', [richText('One')], [richText('New'), richText('One')]],
    ['the field is edited', [richText('One')], [richText('Two')]],
    ['a twin is inserted above', [image('/a')], [image('/b'), image('/a')]],
    ['twins change places', [image('/a'), image('/b')], [image('/b'), image('/a')]],
  ])('when %s', async (_, before, after) => {
    await start(before);
    const tab = await openTab();
    if (action !== 'type') await tab.send(action, { [FIRST]: 'From the desk' });
    await onceReloaded(() => folder.write(FILE, page(after)));
    const html =
      action === 'type'
        ? await tab.send('publish', { [FIRST]: 'From the desk' })
        : (await openTab()).html;
    expect(html).toMatch(/role="alert">[^<]*(dropped|not saved)[^<]*<pre>\nFrom the desk/);
    expect(await served('/news', cms.previewEndpoint)).not.toContain('From the desk');
  });
});

test('an edit outlasts a change elsewhere in its file, and a restart on the same port', async () => {
  await start([richText('One\r\n'), richText('Two')]);
  await (await openTab()).send('publish', { [SECOND]: 'Edited' });
  await onceReloaded(() => folder.write(FILE, page([richText('Changed'), richText('Two')])));
  const { origin } = cms;
  await cms.close();
  cms = await startLocalCms({ ...options, port: Number(new URL(origin).port) });
  expect(cms.origin).toBe(origin);
  // A connection to the closed server may still be in the pool.
  expect(await served().catch(() => served())).toMatch(/Changed.*Edited/);
  expect(options.deskState.notices).toEqual([]);
});

test.each([
  ['refuses', (_, response) => response.writeHead(401).end('{"message":"No"}'), '401: No'],
  ['fails', (_, response) => response.writeHead(500).end(), '500'],
  ['hangs up', (_, response) => response.destroy(), 'did not answer'],
])('the desk says when the webhook %s', async (_, answer, cause) => {
  await start('Old');
  host.answer = answer;
  const html = await (await openTab()).send('publish', { [TITLE]: 'New' });
  expect(html).toMatch(new RegExp(`webhook failed.*${cause}`));
  expect(await served()).toContain('New');
});

test('Experience Editor gets markup only from a field that is known to be rich text', async () => {
  await start('Old');
  const field = { value: 'A <b> & c' };
  const main = [
    { componentName: 'Image', fields: { ImageCaption: field } },
    { componentName: 'RichText', fields: { Text: field } },
    { componentName: 'Own', fields: { Text: field } },
  ];
  const layout = { sitecore: { context: {}, route: { placeholders: { main } } } };
  const editable = forEditing(layout, 'chromes').sitecore.route.placeholders.main.flatMap(
    ({ fields = {} }) => Object.values(fields).map((each) => each.editable),
  );
  expect(editable).toEqual([
    expect.stringContaining('>A &lt;b&gt; &amp; c<'),
    expect.stringContaining('>A <b> & c<'),
    undefined,
  ]);
});

const deskAt = async (query = '') => {
  const answer = await fetch(`${cms.origin}/desk${query}`);
  return [answer.status, await answer.text()];
};

test('the desk shows a refused file until it is mended', async () => {
  await start('Old');
  folder.write(FILE, 'title: "News\norder: 1\n');
  await eventually(() => options.report.mock.calls.length);
  for (const { html } of [await openTab(), await openTab()])
    expect(html).toMatch(/A file is refused.*news\.yaml:1: /s);
  await onceReloaded(() => folder.write(FILE, page('New')));
  expect((await openTab()).html).not.toContain('refused');
});

test('a site with no pages, or a page with no components, gets a notice', async () => {
  await start([]);
  await onceReloaded(() => folder.write('bare/site.yaml', { hostName: 'b.test', language: 'en' }));
  const notice = expect.stringContaining('The site bare has no pages. Add bare/en/index.yaml');
  expect(await deskAt('?site=bare')).toEqual([200, notice]);
  expect(await deskAt('?path=/news&protocol=library')).toEqual([
    200,
    expect.stringContaining('This page has no component'),
  ]);
  await onceReloaded(() => renameSync(join(folder.dir, 'main'), join(folder.dir, '_main')));
  expect(await deskAt()).toEqual([200, notice]);
});

test("the language picker goes to the page's translation, or says that it has none", async () => {
  await start('Old');
  folder.write('main/da-DK/index.yaml', page('Hjem'));
  folder.write('main/da-DK/ny.yaml', page('Ny'));
  folder.write('main/da-DK/nyheder.yaml', page('Nyt', { translationOf: '/news' }));
  await eventually(async () => (await deskAt('?language=da-DK'))[1].includes('/nyheder'));
  async function pick(language, query) {
    const body = new URLSearchParams({ language });
    const answer = await fetch(`${cms.origin}/desk?${query}`, { method: 'POST', body });
    return [
      new URL(answer.url).searchParams.get('path'),
      /no translation/.test(await answer.text()),
    ];
  }
  expect(await pick('da-DK', 'path=/news')).toEqual(['/nyheder', false]);
  expect(await pick('en', 'language=da-DK&path=/nyheder')).toEqual(['/news', false]);
  expect(await pick('en', 'language=da-DK&path=/ny')).toEqual(['/', true]);
});
