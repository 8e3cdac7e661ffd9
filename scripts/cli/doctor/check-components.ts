import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import pMap from 'p-map';
import { childRenderings } from '@/lib/layout/renderings';
import type { HasPlaceholders, Rendering } from '@/lib/layout/types';
import type { Runtime } from '@/lib/runtime';
import { counted } from '../report';
import { type Finding, ok, problem, warning } from './finding';

/** The SDK renders this one itself. */
const HIDDEN = 'Hidden Rendering';
const NOT_CODE =
  /\.(s?css|sass|less|svg|png|jpe?g|webp|avif|gif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|pdf|mdx?)$/;

/** Loads the real map. It is bundled first, as Node cannot import a component's styles or images. */
export async function hostComponents(): Promise<string[]> {
  mkdirSync('.cache', { recursive: true });
  const outfile = join(mkdtempSync(resolve('.cache/doctor-')), 'components.cjs');
  try {
    await build({
      entryPoints: ['src/components/index.ts'],
      outfile,
      bundle: true,
      platform: 'node',
      packages: 'external',
      logLevel: 'silent',
      plugins: [
        {
          name: 'code-only',
          setup(bundler) {
            bundler.onResolve({ filter: NOT_CODE }, ({ path }) => ({ path, namespace: 'asset' }));
            bundler.onLoad({ filter: /./, namespace: 'asset' }, () => ({
              contents: 'module.exports = {}',
              loader: 'js',
            }));
          },
        },
      ],
    });
    return Object.keys((createRequire(outfile)(outfile) as { components: object }).components);
  } finally {
    rmSync(join(outfile, '..'), { recursive: true });
  }
}

const withVariants = (parent: HasPlaceholders): Rendering[] =>
  childRenderings(parent)
    .flatMap((child) => [child, ...Object.values(child.experiences ?? {})])
    .flatMap((each) => [each, ...withVariants(each)]);

function adviceFor(name: string): string {
  const canScaffold = /^[A-Z][A-Za-z\d]*$/.test(name) && !existsSync(`src/components/${name}.tsx`);
  return canScaffold
    ? `Run npx masthead scaffold component ${name}`
    : 'Add it under that key to src/components/index.ts.';
}

export async function checkComponents(
  runtime: Runtime,
  known: readonly string[],
  maxPages: number,
): Promise<Finding[]> {
  const { cms, sites, settings } = runtime;
  const editions = (await sites.all()).flatMap(({ name }) =>
    settings.locales.map((language) => ({ site: name, language })),
  );
  const lists = await pMap(editions, async (edition) => {
    // A server with no list of routes still has a home page.
    const paths = await cms
      .routes(edition.site, edition.language)
      .quick()
      .catch(() => ['/']);
    return paths.map((path) => ({ ...edition, path }));
  });
  const pages = lists.flat();
  if (!pages.length)
    return [warning('No page was found to read', 'Publish the site in one of LOCALES.')];
  // An even spread meets more kinds of page than the first so many would.
  const step = Math.max(pages.length / maxPages, 1);
  const sample = pages.filter(
    (_, index) => Math.floor(index / step) !== Math.floor((index - 1) / step),
  );
  const layouts = await pMap(sample, (address) => cms.layout(address).quick(), { concurrency: 8 });

  const missing = new Map<string, string[]>();
  for (const [index, { site, language, path }] of sample.entries()) {
    const names = withVariants(layouts[index]?.sitecore.route ?? {}).map(
      ({ componentName }) => componentName,
    );
    for (const name of new Set(
      names.filter((each) => each && each !== HIDDEN && !known.includes(each)),
    )) {
      missing.set(name, [...(missing.get(name) ?? []), `${site} ${language} ${path}`]);
    }
  }
  const lacks = [...missing].map(([name, places]) =>
    problem(
      `The host lacks ${name}, which is on ${counted(places.length, 'page')}, such as ${places[0]}`,
      adviceFor(name),
    ),
  );
  return [
    ...(lacks.length
      ? lacks
      : [ok(`The host has every component on ${counted(sample.length, 'page')}`)]),
    ...(step > 1
      ? [
          warning(
            `Only ${sample.length} of ${pages.length} pages were read`,
            `Pass --pages ${pages.length} to read them all.`,
          ),
        ]
      : []),
  ];
}
