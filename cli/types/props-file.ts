/* The file of types: an entry for each component, in the interface `PropsOf`. */
import { existsSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { formatCode, styleOf } from '../code/format';
import { findAll, nameOf, parseCode } from '../code/syntax';
import { fieldsType, sortedByName } from './shape';
import type { Usage } from './usage';

export const PROPS_FILE = 'src/components/cms-props.ts';

const MARK = '// Written by `masthead types`';

/** Every component may get these, whether or not an author has set one yet. */
const COMMON_PARAMS = ['FieldNames', 'GridParameters', 'RenderingIdentifier', 'Styles', 'styles'];

const IMPORTS = {
  'masthead/react': ['ComponentProps', 'Field', 'ImageField', 'LinkField', 'RichTextField'],
  'masthead/sdk': ['FileField'],
};

const quoted = (names: readonly string[]): string =>
  names.map((name) => JSON.stringify(name)).join(' | ');

const PROPS = `
type Common = ${quoted(COMMON_PARAMS)};
interface Props<Fields = object, Param = never> extends Omit<ComponentProps<Fields>, 'params'> {
  params?: { [Name in Common | (Param & string)]?: string };
}`;

const LINKED_ITEM = `
type LinkedItem<Fields> = { id: string; url?: string; name?: string; displayName?: string; fields: Fields };`;

export function entryOf({ fields, params }: Usage): string {
  const own = [...params].filter((name) => !COMMON_PARAMS.includes(name)).sort();
  const type = fieldsType(fields);
  if (own.length) return `Props<${type}, ${quoted(own)}>`;
  return type === 'object' ? 'Props' : `Props<${type}>`;
}

export function propsFileOf(entries: ReadonlyMap<string, string>): Promise<string> {
  const members = sortedByName(entries).map(([name, type]) => `${quoted([name])}: ${type};`);
  const body = `${PROPS}\n\nexport interface PropsOf {\n${members.join('\n')}\n}`;
  // An unused name would fail the site's lint.
  const used = findAll(parseCode(PROPS_FILE, body), ts.isTypeReferenceNode).map(({ typeName }) =>
    typeName.getText(),
  );
  const imports = Object.entries(IMPORTS).flatMap(([from, offered]) => {
    const names = offered.filter((name) => used.includes(name));
    return names.length ? `import type { ${names.join(', ')} } from '${from}';` : [];
  });
  const head = [`${MARK}. Run it again when fields change in the CMS.`, ...imports].join('\n');
  const code = `${head}\n${used.includes('LinkedItem') ? LINKED_ITEM : ''}${body}`;
  const configs = ['.prettierrc', '.prettierrc.json'].filter((name) => existsSync(name));
  return formatCode(code, styleOf(new Map(configs.map((name) => [name, readFileSync(name)]))));
}

/** A team's formatter, or Git's line ends, must not make the file look out of date. */
export async function isSameCode(written: string, fresh: string): Promise<boolean> {
  const plain = (code: string): Promise<string> => formatCode(code, { objectWrap: 'collapse' });
  return (await plain(written).catch(() => '')) === (await plain(fresh));
}

/** Empty if there is no such file. */
export const readPropsFile = (file = PROPS_FILE): string =>
  existsSync(file) ? readFileSync(file, 'utf8') : '';

export const isGenerated = (text: string): boolean => text.trimStart().startsWith(MARK);

/** The type of each property of an interface or an object type, by its name. */
export const membersOf = (members: readonly ts.TypeElement[]): Map<string, ts.TypeNode> =>
  new Map(
    members
      .filter(ts.isPropertySignature)
      .flatMap((member) => (member.type ? [[nameOf(member), member.type]] : [])),
  );

export const entriesIn = (text: string): Map<string, ts.TypeNode> =>
  membersOf(
    findAll(parseCode(PROPS_FILE, text), ts.isInterfaceDeclaration)
      .filter((each) => nameOf(each) === 'PropsOf')
      .flatMap(({ members }) => [...members]),
  );
