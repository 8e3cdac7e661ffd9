import ts from 'typescript';
import {
  type Edit,
  findAll,
  nameOf,
  propertiesNamed,
  removing,
  usesOf,
  withoutUnusedImports,
} from '../code/syntax';
import { codePaths, drop, DROP_REASON, edit, type Move, setAside, sourceIn, textIn } from './move';
import { droppedImportIn, type OwnPlugin } from './own-plugins';
import { ownCodeIn, whereIs } from './stock-files';
import { MIDDLEWARE } from './stock-paths';

const STOCK_HANDLER = /^(Multisite|Redirects|Personalize|Preview|BotTracking)(Middleware|Proxy)$/;
/** With no matcher, middleware saw every request. */
const ALL_BUT_BUILD = "'/((?!_next/static/).*)'";
const CHAIN = /^define(Middleware|Proxy)$/;

/** The statements such as `const multisite = new MultisiteProxy(…)`, by their variables. */
function stockHandlersIn(source: ts.SourceFile): Map<string, ts.Node> {
  const found = findAll(source, ts.isVariableDeclaration).filter(
    ({ initializer: made }) =>
      made && ts.isNewExpression(made) && STOCK_HANDLER.test(made.expression.getText()),
  );
  return new Map(found.map((each) => [nameOf(each), each.parent.parent]));
}

const chainedIn = (root: ts.Node): ts.Expression[] =>
  findAll(root, ts.isCallExpression)
    .filter(({ expression }) => CHAIN.test(expression.getText()))
    .flatMap((call) => [...call.arguments]);

function withoutStockHandlers(source: ts.SourceFile): Edit[] {
  const handlers = stockHandlersIn(source);
  const listed = chainedIn(source).filter((each) => handlers.has(each.getText()));
  return [...handlers.values(), ...listed].map(removing);
}

const exportedIn = ({ text }: ts.SourceFile): string =>
  /\bexport (?:(?:async )?function |const |\{[^}]*?\b)(middleware|proxy)\b(?! as)/.exec(
    text,
  )?.[1] ?? 'default';

/** The built-in plugins whose handlers the file makes, and leaves out of its chain. */
export function unchainedIn(source: ts.SourceFile): string[] {
  return [...stockHandlersIn(source)].flatMap(([name, statement]) =>
    usesOf(source, name).length
      ? []
      : (/new (Redirects|Personalize)/.exec(statement.getText())?.[1] ?? []),
  );
}

export const chainsBotTracking = (source: ts.SourceFile): boolean =>
  [...stockHandlersIn(source)].some(
    ([name, statement]) =>
      statement.getText().includes('new BotTracking') && usesOf(source, name).length > 0,
  );

/** The team's code in the file: in Sitecore's handlers, in `matcher`, and the rest. */
function sortOwnCode(move: Move, path: string): Record<'options' | 'matcher' | 'rest', ts.Node[]> {
  const own = ownCodeIn(move, path);
  const source = own[0]?.getSourceFile();
  const handlers = source ? stockHandlersIn(source) : new Map<string, ts.Node>();
  const statements = [...handlers.values()];
  const options = own.filter((part) =>
    ts.findAncestor(part.parent, (each) => statements.includes(each)),
  );
  const matcher = own.filter(
    (part) => source && propertiesNamed(source, 'matcher').some((each) => each === part),
  );
  const isStockChain = (part: ts.Node): boolean =>
    ts.isReturnStatement(part) &&
    /^return define\w+\([\w\s,]*\)\s*\.exec\([\w\s,]*\);?$/.test(part.getText()) &&
    chainedIn(part).every((each) => handlers.has(each.getText()));
  const known = [...options, ...matcher, ...statements];
  const rest = own.filter((part) => !known.includes(part) && !isStockChain(part));
  return { options, matcher, rest };
}

/** Copies the file without Sitecore's handlers, or gives the reason why the rest could not run. */
function carryOver(move: Move, path: string, file: string): string | undefined {
  const handlers = [...stockHandlersIn(sourceIn(move.files, path)).keys()];
  move.files.set(file, move.files.get(path) as Buffer);
  for (const pass of [withoutStockHandlers, withoutUnusedImports]) edit(move, file, pass);
  const source = sourceIn(move.files, file);
  const used = handlers.find((name) => usesOf(source, name).length);
  const fault = used ? `it calls Sitecore's ${used} itself` : droppedImportIn(move, source)?.[1];
  if (fault) move.files.delete(file);
  return fault;
}

/**
 * Drops `src/middleware.ts`, or carries the team's code in it over as a plugin. Also gives the code
 * of its `matcher`, if the team has changed that.
 */
export function moveMiddleware(move: Move): { plugins: OwnPlugin[]; matcher?: string } {
  const path = codePaths(move.files).find((each) => MIDDLEWARE.test(each));
  if (!path) return { plugins: [] };
  const {
    options,
    matcher: [changed],
    rest,
  } = sortOwnCode(move, path);
  const hasMatcher = textIn(move.files, path).includes('matcher');
  const matcher = hasMatcher
    ? (changed as ts.PropertyAssignment | undefined)?.initializer?.getText()
    : ALL_BUT_BUILD;
  // Beside the old one, so that its imports still lead to the same files.
  const file = path.replace(/\/\w+/, '/own-middleware');
  const fault = rest.length ? carryOver(move, path, file) : undefined;

  const reports: [parts: ts.Node[], message: string, affectsRequests: boolean][] = [
    [fault ? rest : [], `This middleware was not moved, since ${fault}`, true],
    [options, "The engine's plugins lack this option, so write it as a plugin", true],
    [
      changed ? [changed] : [],
      "The engine's plugins have no matcher. They find your own pages, files and rewrites by themselves",
      false,
    ],
  ];
  for (const [parts, message, affectsRequests] of reports.filter(([parts]) => parts.length)) {
    const { line, also } = whereIs(parts);
    setAside(move, path, { line, message: `${message}${also}.`, affectsRequests });
  }
  drop(move, path, rest.length ? `middleware, now in ${file}` : DROP_REASON.stockService);

  if (!rest.length || fault) return { plugins: [], matcher };
  const exported = exportedIn(sourceIn(move.files, file));
  return { plugins: [{ file, exported, name: 'own-middleware', order: -Infinity }], matcher };
}
