import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSchema, parse, print, validate } from 'graphql';
import ts from 'typescript';
import { host } from '@/site/host';
import { contentFolder, page, startCms } from '@tests/support/cms';
import { LANGUAGES, testLog } from '@tests/support/runtime';
import { readSchema } from '../../local-cms/schemas';
import { createRuntime } from '../../src/lib/host/runtime';
import { typesCommand } from './command';
import { entriesIn, PROPS_FILE, propsFileOf, readPropsFile } from './props-file';
import { FieldTypesQuery } from './template-types';

let out, cms;
beforeEach(() => (out = contentFolder({})));
afterEach(async () => {
  await cms?.close();
  cms = undefined;
  out.remove();
});

const file = () => join(out.dir, 'components/props.ts');
const written = () => readPropsFile(file());
const oneLine = (type) => type.getText().replace(/\s+/g, ' ').replaceAll('; }', ' }');
const entries = () =>
  Object.fromEntries([...entriesIn(written())].map(([name, type]) => [name, oneLine(type)]));

function types(options = {}) {
  const runtime = createRuntime(host.options, {
    env: {
      ...cms.settings,
      SITECORE_SITE_NAME: '',
      SITECORE_API_KEY: 'key',
      CACHE_DISK_MB: '0',
      CMS_RATE_LIMIT: '10000',
      GRAPH_QL_SERVICE_RETRIES: '0',
    },
    build: { ...LANGUAGES, pages: [], files: [] },
    renderAgain: async () => undefined,
    log: testLog().log,
  });
  return typesCommand({ runtime, isLocal: false }, options, file());
}

const SITE = { hostName: 'www.example.test', language: 'en' };
const serve = async (files) => (cms = await startCms({ 'main/site.yaml': SITE, ...files }));
const captured = (...main) =>
  JSON.stringify({ sitecore: { context: {}, route: { name: 'Home', placeholders: { main } } } });
const card = (fields, more) => ({ componentName: 'Card', fields, ...more });
const item = (fields) => ({ id: 'a1', url: '/a', name: 'A', fields });

function filesUnder(folder, change = (text) => text) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.yaml$/.test(name));
  return Object.fromEntries(
    names.map((name) => [name, change(fs.readFileSync(join(folder, name), 'utf8'))]),
  );
}

/** The type errors in some of the demo's files, with the written types in place of its own. */
function typeErrors(names, texts = {}) {
  const onFault = { onUnRecoverableConfigFileDiagnostic: () => undefined };
  const { options } = ts.getParsedCommandLineOfConfigFile(
    'tsconfig.json',
    {},
    { ...ts.sys, ...onFault },
  );
  const laid = Object.entries({ [PROPS_FILE]: written(), ...texts });
  const compilerHost = ts.createCompilerHost(options);
  compilerHost.readFile = (path) =>
    laid.find(([name]) => resolve(name) === resolve(path))?.[1] ?? ts.sys.readFile(path);
  const program = ts.createProgram(names, options, compilerHost);
  return [PROPS_FILE, ...names]
    .flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}

describe('the committed types', () => {
  test.each([
    ['the demo', '.'],
    ['a bare site', 'template/bare'],
  ])('of %s are current', async (_, root) => {
    cms = await startCms(filesUnder(join(root, 'content')));
    await types();
    expect(readPropsFile(join(root, PROPS_FILE))).toBe(written());
  });

  test("of a new site are the demo's, for the components that use them", async () => {
    const code = fs
      .readdirSync('src/components', { recursive: true })
      .filter((name) => /\.tsx$/.test(name))
      .map((name) => fs.readFileSync(join('src/components', name), 'utf8'))
      .join();
    const used = [...entriesIn(readPropsFile())]
      .filter(([name]) => code.includes(`PropsOf['${name}']`))
      .map(([name, type]) => [name, type.getText()]);
    expect(readPropsFile(join('template/site', PROPS_FILE))).toBe(await propsFileOf(new Map(used)));
  });
});

test('a field that is renamed in the content fails the type check of its component', async () => {
  cms = await startCms(filesUnder('content', (text) => text.replaceAll('PromoIcon:', 'Photo:')));
  await types();
  expect(typeErrors(['src/components/Promo.tsx', 'src/components/RichText.tsx'])).toEqual([
    expect.stringContaining("Property 'PromoIcon' does not exist"),
  ]);
}, 120_000);

test('each kind of field fits its component, and a parameter must be known or declared', async () => {
  const fields = {
    'It\'s "odd" */ ${x}\\\n': { value: 'Text' },
    Count: { value: 1 },
    Day: { value: '2026-05-01T00:00:00Z' },
    Empty: { value: '' },
    Paper: { value: { src: '/a.pdf', mimeType: 'application/pdf' } },
    Tags: [item({ Name: { value: 'Sea' } })],
  };
  const name = "2 'up' */";
  await serve({
    'main/en/index.json': captured({ componentName: name, fields, params: { "a'b": '1' } }),
  });
  await types();
  const code = `
    import { DateField, File, RichText, sxaAttributes, Text } from 'masthead/react';
    import type { PropsOf } from './cms-props';
    type Props = PropsOf[${JSON.stringify(name)}] & { params?: { Wide?: string } };
    export const Default = ({ fields, params }: Props) => (
      <p {...sxaAttributes('card', params)} title={params?.["a'b"] ?? params?.Wide ?? params?.Tall}>
        <Text field={fields?.[${JSON.stringify(Object.keys(fields)[0])}]} />
        <Text field={fields?.Count} />
        <RichText field={fields?.Empty} />
        {fields?.Day && <DateField field={fields.Day} />}
        {fields?.Paper && <File field={fields.Paper} />}
        {fields?.Tags?.map((tag) => <Text key={tag.id} field={tag.fields.Name} />)}
      </p>
    );`;
  expect(typeErrors(['src/components/Card.tsx'], { 'src/components/Card.tsx': code })).toEqual([
    expect.stringContaining("Property 'Tall' does not exist"),
  ]);
}, 120_000);

test.each([
  ['RichTextField', [{ value: 'Plain' }, { value: '<p>Rich</p>' }, { value: '' }]],
  ['Field<string>', [{ value: 'a < b', editable: 'a < b' }]],
  ['Field<boolean>', [{ value: false }]],
  ['Partial<Field<number>>', [{ value: null }, { value: 1.5 }]],
  ['Field<string> | Partial<Field<number>>', [{ value: 1987 }, { value: 'Then' }]],
  ['ImageField', [{ value: {} }]],
  ['ImageField', [{ value: '' }, { value: { src: '/a.jpg' } }]],
  ['LinkField', [{ value: {} }, { value: { href: '' } }]],
  ['Field<unknown>', [{ value: [1] }]],
  ['unknown', [null]],
  ['unknown[]', [[]]],
  ['LinkedItem<{ value?: Field<string> }> | null', [item({ value: { value: 'a' } })]],
  ['LinkedItem<{ A?: unknown[]; B?: unknown }>[]', [[], [item({ B: null }), item({ A: [] })]]],
])('%s is the type of %j, in either order', async (type, values) => {
  const uses = values.map((Field) => card({ Field }));
  const reversed = uses.toReversed().map((each) => ({ ...each, componentName: 'Reversed' }));
  await serve({ 'main/en/index.json': captured(...uses, ...reversed) });
  await types();
  const entry = `Props<{ Field?: ${type} }>`;
  expect(entries()).toEqual({ Card: entry, Reversed: entry });
});

test('a query may give null anywhere, a list of fields is an object, and no fields are none', async () => {
  await serve({
    'main/en/index.json': captured(
      card({ data: { item: { names: ['a'] } } }),
      card(null, { params: null }),
      { componentName: 'Menu', fields: [{ Href: '/' }] },
      { componentName: 'Menu', fields: {} },
      { componentName: '__proto__', params: { Styles: 'wide' } },
      { componentName: null },
      { componentName: 'Hidden Rendering' },
    ),
  });
  await types();
  expect(Object.entries(entries())).toEqual([
    ['Card', 'Props<{ data?: { item?: { names?: (string | null)[] | null } | null } | null }>'],
    ['Menu', 'Props<Record<number, { Href?: string }>>'],
    ['__proto__', 'Props'],
  ]);
});

test('fields are gathered from every site, language, variant and error page, and sorted', async () => {
  const use = (name, more) => [{ component: 'Card', fields: { [name]: 'a' }, ...more }];
  const variants = { spring: { placeholders: { inner: use('B') } } };
  await serve({
    'main/en/index.yaml': page(use('E', { variants, params: { z: 1, a: 1 } })),
    'main/en/_404.yaml': page(use('C')),
    'main/da-DK/blå båd.yaml': page(use('A')),
    'other/site.yaml': { ...SITE, hostName: 'other.example.test' },
    'other/en/index.yaml': page(use('D')),
  });
  const names = () =>
    entries()
      .Card.match(/\w+(?=\?)|'\w'/g)
      .join(' ');
  await types();
  expect(names()).toBe("A B C D E 'a' 'z'");
  await types({ site: ['other'] });
  expect(names()).toBe('D');
  await expect(types({ site: ['none'] })).rejects.toThrow('The sites are: main, other');
});

describe('with templates', () => {
  const TEMPLATE = [
    ['Author', 'Droplink', null, 'LinkedItem<object> | null'],
    ['Body', 'Rich Text', { value: '' }, 'RichTextField'],
    ['Code', 'Multi-Line Text', { value: '<p>a</p>' }, 'Field<string>'],
    ['Count', 'Integer', { value: null }, 'Partial<Field<number>>'],
    ['Paper', 'File', { value: {} }, 'FileField'],
    ['Resolved', 'Rich Text', 'bare text', 'string'],
    ['Tags', 'Multiroot Treelist', [], 'LinkedItem<object>[]'],
  ];
  const fields = Object.fromEntries(TEMPLATE.map(([name, , value]) => [name, value]));
  const asked = () => cms.calls.filter(({ operationName }) => operationName === 'FieldTypes');

  test('empty fields get their types from one data source that exists', async () => {
    const sources = ['/sitecore/c', '/sitecore/b', '/sitecore/a-deleted', 'local:/Data/A'];
    await serve({
      'main/en/index.json': captured(...sources.map((dataSource) => card(fields, { dataSource }))),
    });
    const defined = [...TEMPLATE, ['__Created', 'Datetime']].map(([name, type]) => ({
      name,
      definition: { type },
    }));
    cms.intercept = ({ variables }) =>
      variables.path === '/sitecore/b' ? { data: { item: { fields: defined } } } : undefined;
    await types();
    const members = TEMPLATE.map(([name, , , type]) => `${name}?: ${type}`);
    expect(entries()).toEqual({ Card: `Props<{ ${members.join('; ')} }>` });
    expect(asked().map(({ variables }) => variables.path)).toEqual([
      '/sitecore/a-deleted',
      '/sitecore/b',
    ]);
  });

  test('the local CMS lists the fields of a page, with no definitions', async () => {
    const dataSource = '/sitecore/content/main/Home';
    await serve({
      'main/en/index.yaml': page([{ component: 'Card', dataSource, fields: { Title: 'a' } }]),
    });
    const answers = [];
    cms.intercept = (call, answer) => void (asked().includes(call) && answers.push(answer.data));
    await types();
    expect(answers[0].item.fields).toContainEqual({ name: 'Title', definition: null });
    expect(entries()).toEqual({ Card: 'Props<{ Title?: Field<string> }>' });
  });

  // As in queries.test.ts, EDGE_SCHEMA may name a real server's schema.
  test('the query is valid', () => {
    const { EDGE_SCHEMA } = process.env;
    const schema = EDGE_SCHEMA
      ? buildSchema(fs.readFileSync(EDGE_SCHEMA, 'utf8'))
      : readSchema('xp');
    expect(validate(schema, parse(print(FieldTypesQuery)))).toEqual([]);
  });
});

describe('a file that is there', () => {
  beforeEach(async () => {
    await serve({
      'main/en/index.yaml': page([{ component: 'Card', fields: { A: 'a' } }]),
      'main/en/more.yaml': page([{ component: 'Photo', fields: { B: { src: '/b.jpg' } } }]),
    });
    await types();
  });
  const answering = (operation, answer) => {
    cms.intercept = ({ operationName, variables }) =>
      operationName === operation && variables.path !== '/' ? answer : undefined;
  };
  const noRoutes = { pageInfo: { hasNext: false }, results: [] };

  test.each([
    ['Layout', { errors: [{ message: 'Broken' }] }, 'Broken'],
    ['Layout', { data: { layout: null } }, 'main en /more is listed, but has no layout'],
    ['Routes', { errors: [{ message: 'Broken' }] }, 'Broken'],
    ['Routes', { data: { site: { siteInfo: { routes: noRoutes } } } }, 'lists no page of'],
    ['ErrorPages', { errors: [{ message: 'Broken' }] }, 'Broken'],
    ['FieldTypes', { errors: [{ message: 'Broken' }] }, 'Broken'],
    ['FieldTypes', { data: { item: { fields: 3 } } }, 'malformed item'],
  ])('stays as it is when %s gives %j', async (operation, answer, words) => {
    const before = written();
    await cms.change({ 'main/en/index.yaml': page([{ component: 'Card', fields: { C: 'c' } }]) });
    answering(operation, answer);
    await expect(types()).rejects.toThrow(new RegExp(`${words}[^]*Nothing was written`));
    expect(written()).toBe(before);
  });

  test('keeps the entry of a component that no page has, with its import', async () => {
    const before = written();
    answering('Layout', { data: { layout: null } });
    expect((await types({ skipMissing: true })).text).toContain('No page uses Photo.');
    expect(written()).toBe(before);
  });

  test('is checked and not changed by --check, however it is formatted', async () => {
    const before = written().replaceAll('\n', '\r\n').replaceAll("'", '"');
    fs.writeFileSync(file(), before);
    expect((await types({ check: true })).hasFindings).toBe(false);
    await cms.change({ 'main/en/index.yaml': page([{ component: 'Card', fields: { C: 'c' } }]) });
    expect((await types({ check: true })).hasFindings).toBe(true);
    expect(written()).toBe(before);
  });

  test("is not overwritten if it is the team's own", async () => {
    fs.writeFileSync(file(), 'export const mine = 1;');
    await expect(types()).rejects.toThrow('was not written by this command');
    expect(written()).toBe('export const mine = 1;');
  });
});
