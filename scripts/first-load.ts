import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** The gzipped bytes of the build files that a page's HTML names, less the polyfills for old browsers. */
export function firstLoadBytes(html: string, projectFolder: string): { js: number; css: number } {
  const tags = (html.match(/<(script|link)\b[^>]*>/g) ?? []).filter(
    (tag) => !/nomodule/i.test(tag),
  );
  const files = [
    ...new Set(tags.flatMap((tag) => /\/_next\/(static\/[^"?]+)/.exec(tag)?.[1] ?? [])),
  ];
  const total = (extension: string): number =>
    files
      .filter((file) => file.endsWith(extension))
      .reduce(
        (sum, file) =>
          sum +
          gzipSync(readFileSync(join(projectFolder, '.next', decodeURIComponent(file)))).length,
        0,
      );
  return { js: total('.js'), css: total('.css') };
}
