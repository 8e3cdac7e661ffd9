import { existsSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Metafile } from 'esbuild';
import { mappedImports } from './code/split-components';
import { parseCode } from './code/syntax';
import { mapFile } from './component-map';

export interface Weight {
  name: string;
  /** Gzipped, as are the packages' shares. */
  bytes: number;
  packages: [name: string, bytes: number][];
}

const SHOWN = 5;

/** Every page has these already, or they are no scripts. */
const NOT_ITS_OWN = [
  ...['react', 'react-dom', 'react-redux', '@reduxjs/toolkit', 'next', '@sitecore-jss/*'],
  ...['react', 'sdk', 'utils', 'store'].map((entry) => `masthead/${entry}`),
  ...'css scss sass svg png jpg jpeg gif webp avif woff woff2'
    .split(' ')
    .map((type) => `*.${type}`),
  ...['node:*', ...builtinModules],
];

const packageOf = (file: string): string | undefined =>
  /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];

/** A chunk with those that it needs at once. A set's loop also visits what is added to it. */
function withImports(chunk: string, { outputs }: Metafile): Set<string> {
  const chunks = new Set([chunk]);
  for (const each of chunks)
    for (const { path, kind, external } of outputs[each]?.imports ?? [])
      if (kind === 'import-statement' && !external) chunks.add(path);
  return chunks;
}

/** What each module of the component map adds to a page, heaviest first. It is esbuild's figure, and so a little off. */
export async function weighComponents(site: string): Promise<Weight[]> {
  const map = resolve(site, mapFile(site));
  const modules = existsSync(map) ? mappedImports(parseCode(map, readFileSync(map, 'utf8'))) : [];
  if (!modules.length) return [];
  const { metafile, outputFiles } = await build({
    absWorkingDir: resolve(site),
    entryPoints: modules.map(({ name, path }) => ({
      in: path.startsWith('.') ? join(dirname(map), path) : path,
      out: name,
    })),
    ...{ bundle: true, splitting: true, format: 'esm', minify: true, jsx: 'automatic' },
    ...{ outdir: 'out', write: false, metafile: true, logLevel: 'silent' },
    external: NOT_ITS_OWN,
  });
  const zipped = new Map(
    outputFiles.map(({ path, contents }) => [path, gzipSync(contents).length]),
  );

  function weightOf(name: string): Weight {
    const packages = new Map<string, number>();
    let bytes = 0;
    for (const chunk of withImports(`out/${name}.js`, metafile)) {
      const size = zipped.get(resolve(site, chunk)) ?? 0;
      const { inputs = {}, bytes: plain = 1 } = metafile.outputs[chunk] ?? {};
      bytes += size;
      for (const [file, { bytesInOutput }] of Object.entries(inputs)) {
        const from = packageOf(file);
        if (from) packages.set(from, (packages.get(from) ?? 0) + (size * bytesInOutput) / plain);
      }
    }
    return { name, bytes, packages: [...packages].sort(([, a], [, b]) => b - a) };
  }
  return modules.map(({ name }) => weightOf(name)).sort((a, b) => b.bytes - a.bytes);
}

const inKb = (bytes: number): string => `${(bytes / 1000).toFixed(bytes < 9950 ? 1 : 0)} kB`;

export function describeWeights(weights: readonly Weight[]): string {
  const lines = weights.slice(0, SHOWN).map(({ name, bytes, packages }) => {
    const named = packages.filter(([, share]) => share >= 1000).slice(0, 3);
    const causes = named.map(([from, share]) => `${from} ${inKb(share)}`).join(', ');
    return `  ${name.padEnd(28)}${inKb(bytes).padStart(8)}   ${causes}`.trimEnd();
  });
  return lines.length ? ['The heaviest components, gzipped:', ...lines].join('\n') : '';
}
