import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, sep } from 'node:path';
import { json } from 'node:stream/consumers';
import { contentFolder, page } from '@tests/support/cms';
import { eventually } from '@tests/support/host';
import { testSettings } from '@tests/support/runtime';
import { fetchDictionary } from '../src/lib/cms/dictionary';
import { CmsUnsupportedError } from '../src/lib/cms/errors';
import { fetchLayout } from '../src/lib/cms/layout';
import { createTransport } from '../src/lib/cms/transport';
import { bareId, guidOf } from './ids';
import { loadContent } from './load-content';
import { startLocalCms } from './server';

const SITE = { 'main/site.yaml': { hostName: 'localhost', language: 'en' } };
let folder, cms;
afterEach(async () => {
  await cms?.close();
  folder?.remove();
});

async function serve(files, report = () => undefined) {
  folder = contentFolder({ ...SITE, ...files });
  cms = await startLocalCms({ contentDir: folder.dir, report });
  const query = createTransport(testSettings({ GRAPH_QL_ENDPOINT: cms.endpoint }));
  const route = async (path, language = 'en') =>
    (await fetchLayout(query, { site: 'main', language, path }))?.sitecore.route;
  return { query, route };
}

test('every fault is reported with its file and line', () => {
  folder = contentFolder({
    ...SITE,
    'main/en/about.yaml':
      'title: About\nplaceholders:\n  main:\n    - component: Promo\n      feilds: {}\n',
    'main/en/about/index.yaml': 'title: Twin',
    'main/en/syntax.yaml': 'title: A\ntitle: B',
    'main/en/_dictonary.yaml': 'a: b',
    'other/en/index.yaml': 'order: 1',
    'star/site.yaml': 'language: en\nhostName: *.example.test',
    'typo/site.yaml': { hostName: '', language: 'dk' },
    'typo/da-DK/index.yaml': 'title: Hjem',
  });
  let faults;
  try {
    loadContent(folder.dir);
  } catch (error) {
    faults = error.faults.map((fault) => fault.replaceAll(folder.dir + sep, ''));
  }
  expect(faults).toEqual([
    'main/en/_dictonary.yaml: only _shared, _dictionary, _404 and _500.yaml may start with _',
    'main/en/about.yaml:5: placeholders.main.0: Unrecognized key: "feilds"',
    'main/en/about/index.yaml: main/en/about.yaml is already the page /about',
    'main/en/syntax.yaml:2: Map keys must be unique',
    'other/site.yaml: is missing',
    'other/en/index.yaml:1: title: must be text',
    'star/site.yaml:2: put quotes around a value that starts with *',
    'typo/site.yaml: language: there is no folder dk',
  ]);
});

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufefftitle: Blå €\r\n')],
  ['UTF-16', Buffer.from('\ufefftitle: Blå €\r\n', 'utf16le')],
  ['Windows-1252', Buffer.from('title: Blå \x80\r\n', 'latin1')],
])('a file may be saved as %s', (_, bytes) => {
  folder = contentFolder({ ...SITE, 'main/en/index.yaml': bytes });
  expect(loadContent(folder.dir)[0].editions[0].pages[0].source.title).toBe('Blå €');
});

test.each([
  ['index.yaml', '# Soon\n', ': is empty'],
  ['index.yaml', 'order: 1\ntitle:\u00a0Home', ':2: type a plain space'],
  ['index.yaml', 'title: "Home\norder: 1\n', ':1: the " that opens here'],
  ['index.yaml', "order: 1\ntitle: 'Home\nfields: { A: 'b' }\n", ":2: the ' that opens here"],
  ['index.yaml', 'title: "Home\n  A: "b" c\n', ':1: the " that opens here'],
  ['index.yaml', 'title: A\nfields: {\n  A: "b }\norder: 1\n', ':3: the " that opens here'],
  ['index.yaml', 'title: A\nfields: { A: b\n\n\n', ':2: the { that opens here'],
  ['index.yaml', 'title: "Two\n  lines"\ntitle: B', ':3: Map keys must be unique'],
  ['index.json', '// Saved today\n{"sitecore":{}}', ':1: remove this line'],
])('the slip in %s, %j, is named', (name, text, message) => {
  folder = contentFolder({ ...SITE, [`main/en/${name}`]: text });
  expect(() => loadContent(folder.dir)).toThrow(name + message);
});

test.each([
  ['RichText', 'fields:\n        Text:\n          Note: closed', 7],
  ['Image', 'fields:\n        ImageCaption:\n          - one', 7],
  ['Promo', 'variants:\n        a:\n          fields: { PromoText: { soon } }', 7],
])('a text field of %s that reads as a map or a list is a fault', (component, yaml, line) => {
  const file = `title: A\nplaceholders:\n  main:\n    - component: ${component}\n      ${yaml}`;
  folder = contentFolder({ ...SITE, 'main/en/index.yaml': file });
  expect(() => loadContent(folder.dir)).toThrow(new RegExp(`index.yaml:${line}: .*must be text`));
});

test("a number in a text field is text, and an own component's fields may have any shape", () => {
  const own = { component: 'Own', fields: { Text: { Note: 'closed' }, Count: 2 } };
  const blocks = [{ component: 'RichText', fields: { Text: 1987 } }, own];
  folder = contentFolder({ ...SITE, 'main/en/index.yaml': page(blocks) });
  const { placeholders } = loadContent(folder.dir)[0].editions[0].pages[0].source;
  expect(placeholders['headless-main']).toMatchObject([{ fields: { Text: '1987' } }, own]);
});

test('text that looks like a number keeps its spelling, and a phrase may be empty', () => {
  folder = contentFolder({
    ...SITE,
    'main/en/_dictionary.yaml': '00123: 12.50\ntel: +4512345678\nempty:',
  });
  expect(loadContent(folder.dir)[0].editions[0].dictionary).toEqual({
    '00123': '12.50',
    tel: '+4512345678',
    empty: '',
  });
});

test('translations are one item, and a captured layout is served as it is', async () => {
  const captured = { sitecore: { context: {}, route: { name: 'Captured', placeholders: {} } } };
  const { route } = await serve({
    'main/en/about.yaml': page('About'),
    'main/da-DK/om.yaml': page('Om', { translationOf: '/about' }),
    'main/en/captured.json': JSON.stringify(captured),
  });
  expect((await route('/om', 'da-DK')).itemId).toBe((await route('/ABOUT/')).itemId);
  expect(await route('/captured')).toEqual(captured.sitecore.route);
  expect(await route('/om')).toBeUndefined();
});

test('the dictionary pages, by the site query and by search', async () => {
  const phrases = Object.fromEntries(
    Array.from({ length: 620 }, (_, n) => [`key.${n}`, `Phrase ${n}`]),
  );
  const { query } = await serve({
    'main/en/index.yaml': page('Home'),
    'main/en/_dictionary.yaml': phrases,
  });
  const older = (document, variables) =>
    document.definitions[0].name.value === 'SiteDictionary'
      ? Promise.reject(new CmsUnsupportedError())
      : query(document, variables);
  expect(await fetchDictionary(query, 'main', 'en')).toEqual(phrases);
  expect(await fetchDictionary(older, 'main', 'en')).toEqual(phrases);
});

test('a change is picked up, and a broken one leaves the last good content', async () => {
  const reports = [];
  const { route } = await serve({ 'main/en/index.yaml': 'title: One' }, (text) =>
    reports.push(text),
  );
  folder.write('main/en/index.yaml', 'title: Two');
  await eventually(async () => (await route('/')).displayName === 'Two');
  folder.write('main/en/index.yaml', 'title: [');
  await eventually(() => reports.join().includes('index.yaml:1'));
  expect((await route('/')).displayName).toBe('Two');
});

test("the host's webhook is told of a deleted site and its pages", async () => {
  const rows = [];
  const host = createServer(async (request, response) => {
    rows.push(...((await json(request)).updates ?? []));
    response.end();
  });
  await once(host.listen(0, 'localhost').unref(), 'listening');
  folder = contentFolder({
    ...SITE,
    'main/en/index.yaml': page('Stays'),
    'old/site.yaml': { hostName: 'old.localhost', language: 'en' },
    'old/en/index.yaml': page('Goes'),
  });
  const options = { reloadsPages: true, hostPort: host.address().port, report: () => undefined };
  cms = await startLocalCms({ contentDir: folder.dir, ...options });
  rmSync(join(folder.dir, 'old'), { recursive: true });
  await eventually(() => rows.length >= 2);
  host.close();
  expect(rows.map(({ operation, identifier }) => `${operation} ${identifier}`).sort()).toEqual([
    `Delete ${bareId(guidOf('old', '/'))}-layout`,
    'Delete old',
  ]);
});

test("it plays a site's own API from a file, for those who have its key", async () => {
  const people = Buffer.from('- name: Ann\r\n- name: Bo\r\n- name: Anné\r\n', 'latin1');
  await serve({ '_upstreams/our-staff/people.yaml': people });
  const { OUR_STAFF_API_URL: url, OUR_STAFF_API_KEY: key } = cms.upstreams;
  const ask = (given) =>
    fetch(`${url}/people?search=ann&offset=1`, { headers: { authorization: `Bearer ${given}` } });
  expect(await (await ask(key)).json()).toEqual({ people: [{ name: 'Anné' }], total: 2 });
  expect((await ask('wrong')).status).toBe(401);
});
