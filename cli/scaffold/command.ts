import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { switchName } from '../../src/lib/project/plugin-switches';
import * as builtIn from '../../src/lib/entries/plugins';
import { relativeImport } from '../code/imports';
import {
  editCode,
  findAll,
  importing,
  inserting,
  isCode,
  nameOf,
  parseCode,
  propertiesNamed,
} from '../code/syntax';
import { asLines, type Report } from '../report';
import { mapFile } from '../component-map';
import { entriesIn, PROPS_FILE, readPropsFile } from '../types/props-file';
import * as templates from './templates';
import { typedComponent } from './typed-component';

/** The new text of each file, by its path in the project. */
type Changes = Record<string, string>;

interface Plan {
  changes: Changes;
  /** What to tell the user afterwards. */
  notes: string[];
}

const read = (path: string): string => readFileSync(path, 'utf8');

const COMPONENTS = 'src/components';
const PLUGINS = 'src/lib/middleware/plugins';

function namesOf(given: string): templates.Names {
  if (!/^[a-z][a-z\d]*([-_ ][a-z\d]+)*$/i.test(given) || given.length > 60) {
    throw new Error(
      'A name has up to 60 letters, digits and hyphens, and starts with a letter, such as HeroBanner.',
    );
  }
  const pascal = given.replace(/(?:^|[-_ ])(.)/g, (_, first: string) => first.toUpperCase());
  const kebab = pascal.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3-$2$4').toLowerCase();
  return {
    pascal,
    kebab,
    plugin: `${kebab.replace(/-(.)/g, (_, first: string) => first.toUpperCase())}Plugin`,
  };
}

const isList = (node: ts.Node): node is ts.ArrayLiteralExpression | ts.ObjectLiteralExpression =>
  ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);

/** Adds an import, and an entry to the list in the variable `list`: ahead of `before`, or else last. */
function registered(
  file: string,
  importLine: string,
  list: string,
  entry: string,
  before?: string,
): Changes {
  const text = editCode(file, read(file), (source) => {
    const variable = findAll(source, ts.isVariableDeclaration).find(
      (each) => nameOf(each) === list,
    );
    const [literal] = variable ? findAll(variable, isList) : [];
    if (!literal) throw new Error(`The list in ${file} was not found, so nothing was written.`);
    const entries: ts.NodeArray<ts.Node> = ts.isArrayLiteralExpression(literal)
      ? literal.elements
      : literal.properties;
    const next = entries.find((each) => each.getText() === before);
    const lacksComma = !next && entries.length > 0 && !entries.hasTrailingComma;
    return [
      importing(source, [importLine]),
      ...(lacksComma ? [inserting(entries.end, ',')] : []),
      inserting(next?.getStart() ?? literal.end - 1, `${entry},\n`),
    ];
  });
  return { [file]: text };
}

function planComponent(names: templates.Names, given: string): Plan {
  const { pascal } = names;
  const entries = entriesIn(readPropsFile());
  // Sitecore's name for it may be no identifier.
  const cmsName = entries.has(given) ? given : pascal;
  if (propertiesNamed(parseCode(mapFile(), read(mapFile())), cmsName).length)
    throw new Error(`${mapFile()} already has ${cmsName}. Choose another name.`);
  const entry = entries.get(cmsName);
  const typed = entry && typedComponent(names, cmsName, entry);
  const changes = {
    [`${COMPONENTS}/${pascal}.tsx`]: typed?.component ?? templates.component(names),
    [`${COMPONENTS}/${pascal}.test.tsx`]: typed?.test ?? templates.componentTest(names),
    ...registered(
      mapFile(),
      `import * as ${pascal} from '${relativeImport(mapFile(), `${COMPONENTS}/${pascal}`)}';`,
      'components',
      cmsName === pascal ? pascal : `${JSON.stringify(cmsName)}: ${pascal}`,
    ),
  };
  const notes = typed
    ? [
        `It has the fields that ${PROPS_FILE} lists.`,
        ...(typed.leftOut.length
          ? [`It does not show these yet: ${typed.leftOut.join(', ')}`]
          : []),
      ]
    : [
        `It has two example fields, since \`masthead types\` has written none for ${given}.`,
        `In Sitecore, give its rendering the component name ${pascal}.`,
      ];
  return { changes, notes };
}

const planPlugin = (names: templates.Names): Plan => ({
  changes: {
    [`${PLUGINS}/${names.kebab}.ts`]: templates.plugin(names),
    [`${PLUGINS}/${names.kebab}.test.ts`]: templates.pluginTest(names),
    // Before the guard, which must see the path that a plugin leads to.
    ...registered(
      `${PLUGINS}/index.ts`,
      `import { ${names.plugin} } from './${names.kebab}';`,
      'plugins',
      names.plugin,
      'access',
    ),
    '.env.example': `${read('.env.example')}\n# The ${names.kebab} plugin.\n# ${switchName({ name: names.kebab })}=on\n`,
  },
  notes: [`${switchName({ name: names.kebab })}=off switches it off.`],
});

const KINDS = { component: planComponent, plugin: planPlugin };

export type Kind = keyof typeof KINDS;

function checkIsNew(kind: Kind, names: templates.Names): void {
  const [folder, name] = kind === 'component' ? [COMPONENTS, names.pascal] : [PLUGINS, names.kebab];
  // Some file systems ignore case.
  const file = readdirSync(folder).find((each) =>
    each.toLowerCase().startsWith(`${name.toLowerCase()}.`),
  );
  if (file) throw new Error(`${folder}/${file} is already there. Choose another name.`);
  if (kind === 'plugin' && Object.hasOwn(builtIn, name))
    throw new Error(`${name} is a built-in plugin. Choose another name.`);
  const list = kind === 'component' ? mapFile() : `${PLUGINS}/index.ts`;
  const code = read(list).replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  if (
    kind === 'component' &&
    new RegExp(`(^\\s*|as |import |type \\{ )${name}\\b`, 'm').test(code)
  ) {
    throw new Error(`${list} already has ${name}. Choose another name.`);
  }
}

export async function scaffoldCommand(kind: Kind, name: string): Promise<Report> {
  // A name that the CMS has, such as Card.Teaser, is no slip of the keyboard.
  const isInCms = kind === 'component' && entriesIn(readPropsFile()).has(name);
  const names = namesOf(isInCms ? (name.match(/[a-z\d]+/gi) ?? []).join('-') : name);
  checkIsNew(kind, names);
  const { changes, notes } = KINDS[kind](names, name);
  for (const [path, text] of Object.entries(changes)) {
    if (isCode(path))
      changes[path] = await format(text, { ...(await resolveConfig(path)), filepath: path });
  }
  for (const [path, text] of Object.entries(changes)) writeFileSync(path, text);
  const files = Object.keys(changes);
  return { data: { files }, text: asLines([...files.map((path) => `Wrote ${path}`), ...notes]) };
}
