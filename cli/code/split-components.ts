/* Turns the imports of a component map into ones that a browser loads only where they are shown. */
import ts from 'typescript';
import { editCode, findAll, inserting, nameOf, parseCode, replacing, usesOf } from './syntax';

/** Whether this names a whole module in a variable of the type `ComponentMap`. */
function isEntry(use: ts.Identifier): boolean {
  const map = ts.findAncestor(use, ts.isVariableDeclaration);
  return (
    map?.type?.getText() === 'ComponentMap' &&
    ts.isObjectLiteralElement(use.parent) &&
    !ts.findAncestor(use, ts.isCallExpression)
  );
}

/** The `import * as` of a file that nothing but its map uses. */
export const mappedImports = (
  source: ts.SourceFile,
): { name: string; path: string; node: ts.Node }[] =>
  findAll(source, ts.isNamespaceImport).flatMap((each) => {
    const [name, node] = [nameOf(each), each.parent.parent];
    const uses = usesOf(source, name);
    const { text: path } = node.moduleSpecifier as ts.StringLiteral;
    return !each.parent.name && uses.length && uses.every(isEntry) ? { name, path, node } : [];
  });

function namesExportedBy(statement: ts.Statement): string[] {
  if (ts.isExportAssignment(statement)) return ['default'];
  if (ts.isExportDeclaration(statement)) {
    const { exportClause: clause, isTypeOnly } = statement;
    if (isTypeOnly) return [];
    return clause && ts.isNamedExports(clause)
      ? clause.elements.filter((each) => !each.isTypeOnly).map(nameOf)
      : ['*'];
  }
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement].filter((each) => ts.isFunctionDeclaration(each) || ts.isClassDeclaration(each));
  return [...declarations].flatMap((each: ts.NamedDeclaration) => {
    const flags = ts.getCombinedModifierFlags(each);
    if (flags & ts.ModifierFlags.Default) return 'default';
    return flags & ts.ModifierFlags.Export ? nameOf(each) || '*' : [];
  });
}

/** The exports that may be variants. None if the file alone does not show them all. */
export function variantsIn(file: string, code: string): string[] {
  const names = new Set(parseCode(file, code).statements.flatMap(namesExportedBy));
  return names.has('*')
    ? []
    : [...names].filter((name) => !/^get\w+Props$|^hydrateAtOnce$/.test(name));
}

interface Options {
  /** The path by which the map can import `splitModule`. */
  helper: string;
  /** The server keeps each module, for its `getStaticProps`. */
  isServer: boolean;
  variantsAt: (path: string) => Promise<string[]>;
}

export async function splitComponents(
  file: string,
  code: string,
  { helper, isServer, variantsAt }: Options,
): Promise<string> {
  const paths = mappedImports(parseCode(file, code)).map(({ path }) => path);
  const variants = await Promise.all(paths.map(variantsAt));
  if (!variants.flat().length) return code;

  return editCode(file, code, (source) => [
    // Next's compiler must have seen this import before it meets a call.
    inserting(0, `import $dynamic from 'next/dynamic'; `),
    inserting(0, `import { splitModule as $split } from ${JSON.stringify(helper)}; `),
    ...mappedImports(source).flatMap(({ name, path, node }, at) => {
      if (!variants[at]?.length) return [];
      const from = JSON.stringify(path);
      // Next finds a chunk's files only for an `import()` that is written inside `dynamic()`.
      const lazy = `(take) => $dynamic(() => import(${from}).then(take))`;
      const given = [lazy, JSON.stringify(variants[at]), ...(isServer ? [`$${name}`] : [])];
      const kept = isServer ? `import * as $${name} from ${from}; ` : '';
      return replacing(node, `${kept}const ${name} = $split(${given.join(', ')});`);
    }),
  ]);
}
