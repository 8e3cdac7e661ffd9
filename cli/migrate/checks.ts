import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { resolveImport } from '../code/imports';
import { findAll, lineOf, modulePathsIn, nameOf, parseCode } from '../code/syntax';
import type { EnginePackage } from '../package/engine-package';
import { SDK_ENTRY } from './code-edits';
import {
  type Finding,
  reactFindings,
  routeConfigFindings,
  toolkitFindings,
} from './library-checks';
import { configFindings } from './config-checks';
import { codePaths, type Move, sourceIn, type Todo } from './move';
import { configFileOf } from './next-config';
import { importedFrom } from './stock-files';

/** What `masthead/sdk` exports, from its declarations and those of JSS. */
function offeredNames(engine: EnginePackage): Set<string> {
  const jss = join(
    dirname(require.resolve('@sitecore-jss/sitecore-jss-nextjs/package.json')),
    'types/index.d.ts',
  );
  const texts = [
    readFileSync(jss, 'utf8'),
    String(engine.files.get('package/engine/esm/src/lib/entries/sdk.d.ts')),
  ];
  return new Set(
    texts.flatMap((text) =>
      findAll(parseCode('index.d.ts', text), ts.isExportSpecifier).map(nameOf),
    ),
  );
}

const WARNINGS: Readonly<Record<string, string>> = {
  sitecorePagePropsFactory:
    "The starter's props factory is gone. A hand-written page gets the site's header and footer from pages.withSiteFrame.",
};

/** Why an import as a whole will not work. */
function importFault(
  text: string,
  importer: string,
  { old, files, dropped }: Move,
): string | undefined {
  const isThere = resolveImport(text, importer, old.aliases, files);
  if (!isThere && /(^|\/)(temp|\.sitecore)\//.test(text)) {
    const shape = text.endsWith('sites.json') ? ', as [{ "name", "hostName", "language" }]' : '';
    return `Nothing generates ${text} now. Write that file by hand${shape}.`;
  }
  const gone = !isThere && resolveImport(text, importer, old.aliases, dropped);
  if (gone)
    return `It imports ${gone}, which the engine replaces. docs/from-the-jss-starter.md says with what.`;
  if (/\.(graphql|gql)$/.test(text))
    return 'A .graphql file cannot be imported. Write the query with `graphql` from masthead, in a loader.';
  if (/^next\.config/.test(text)) return 'The Next config can no longer be imported.';
  if (text === 'next/config') return 'Next 16 has no runtime config. Read process.env.';
  if (/^@sitecore-(cloudsdk\/core|content-sdk\/analytics-core)/.test(text))
    return "This SDK needs NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID at build time, and does not heed the host's consent settings. `useEvents` does: see docs/events.md.";
  return undefined;
}

function importFindings(source: ts.SourceFile, move: Move, offered: Set<string>): Finding[] {
  return modulePathsIn(source).flatMap((literal): Finding[] => {
    const { text, parent } = literal;
    const fault = importFault(text, source.fileName, move);
    if (fault) return [[literal, fault]];
    return findAll(parent, ts.isImportSpecifier).flatMap((each): Finding[] => {
      const { text: name } = each.propertyName ?? each.name;
      if (text === SDK_ENTRY && !offered.has(name)) return [[each, `${SDK_ENTRY} has no ${name}.`]];
      return Object.hasOwn(WARNINGS, name) ? [[each, WARNINGS[name] ?? '']] : [];
    });
  });
}

/** Sitecore's handlers left the site on the response, so a guard that reads it there would let everyone in. */
function readsOfSite(source: ts.SourceFile): Finding[] {
  const read = findAll(source, ts.isStringLiteralLike).find(({ text }) =>
    /^(sc_site|x-sc-rewrite)$|_site_/.test(text),
  );
  const message =
    'Middleware no longer learns or sets the site so. Write it as a plugin, whose route has `site`.';
  return read ? [[read, message, true]] : [];
}

/** A route file wins over the engine's one route. */
function shadowedRoute(source: ts.SourceFile, { old }: Move): Finding[] {
  const [, name] =
    /^src\/pages\/api\/(events|image|metrics|readyz|revalidate)(\/index)?\.\w+$/.exec(
      source.fileName,
    ) ?? [];
  const message = `This route takes the place of the engine's /api/${name}. Rename or remove it.`;
  return name && old.files.has(source.fileName) ? [[source, message]] : [];
}

/** What in the site's own code will not build or work as it did. */
export function checkSiteCode(move: Move, engine: EnginePackage, plugins: string[]): Todo[] {
  const middleware = new Set([...plugins, ...importedFrom(move, plugins)]);
  const offered = offeredNames(engine);
  const configs = importedFrom(move, [configFileOf(move)]).add(configFileOf(move));
  return codePaths(move.files).flatMap((file) => {
    const source = sourceIn(move.files, file);
    const findings = [
      ...importFindings(source, move, offered),
      ...shadowedRoute(source, move),
      ...(configs.has(file) ? configFindings(source) : []),
      ...(middleware.has(file) ? readsOfSite(source) : []),
      ...[reactFindings, toolkitFindings, routeConfigFindings].flatMap((find) => find(source)),
    ];
    return findings.map(([where, message, affectsRequests]) => ({
      file,
      line: lineOf(where),
      message,
      affectsRequests,
    }));
  });
}
