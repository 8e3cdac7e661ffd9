import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { z } from 'zod';
import type { ContentPage, ContentSite, Edition } from './content';
import { dictionaryFile, layoutFile, pageFile, placeholdersFile, siteFile } from './content-format';
import { ContentError, readContentFile } from './read-content-file';

const CONTENT_FILE = /\.(ya?ml|json)$/i;
/** Names that start with `_` are the edition's own files. A dot starts an editor's. */
const NOT_A_PAGE = /(^|\/)[_.]/;
const UNKNOWN_OWN_FILE = /^_(?!(shared|dictionary|404|500)\.ya?ml$).*\.(ya?ml|json)$/;

const foldersIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !NOT_A_PAGE.test(entry.name))
    .map(({ name }) => name)
    .sort();

const yamlFile = (folder: string, name: string): string | undefined =>
  [`${name}.yaml`, `${name}.yml`].map((file) => join(folder, file)).find(existsSync);

/** Reads every site under `root`. Throws a `ContentError` that lists all the faults. */
export function loadContent(root: string): ContentSite[] {
  const faults: string[] = [];

  function read<Content>(
    file: string | undefined,
    schema: z.ZodType<Content>,
  ): Content | undefined {
    try {
      return file ? readContentFile(file, schema) : undefined;
    } catch (error) {
      faults.push(
        ...(error instanceof ContentError ? error.faults : [`${file}: ${String(error)}`]),
      );
      return undefined;
    }
  }

  function loadPages(folder: string): ContentPage[] {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => name.replaceAll(sep, '/'))
      .filter((name) => CONTENT_FILE.test(name) && !NOT_A_PAGE.test(name));
    const owners = new Map<string, string>();
    return names.sort().flatMap((name) => {
      const file = join(folder, name);
      const path = `/${name.normalize()}`.replace(CONTENT_FILE, '').replace(/\/index$/, '') || '/';
      const owner = owners.get(path.toLowerCase());
      if (owner) faults.push(`${file}: ${owner} is already the page ${path}`);
      owners.set(path.toLowerCase(), file);
      const source = /\.json$/i.test(name) ? read(file, layoutFile) : read(file, pageFile);
      return source ? [{ path, source }] : [];
    });
  }

  function loadEdition(folder: string, language: string): Edition {
    for (const name of readdirSync(folder).filter((each) => UNKNOWN_OWN_FILE.test(each))) {
      faults.push(
        `${join(folder, name)}: only _shared, _dictionary, _404 and _500.yaml may start with _`,
      );
    }
    function errorPage(name: string): ContentPage | undefined {
      const source = read(yamlFile(folder, name), pageFile);
      return source && { path: `/${name}`, source };
    }
    return {
      language,
      pages: loadPages(folder),
      errorPages: { 404: errorPage('_404'), 500: errorPage('_500') },
      shared: read(yamlFile(folder, '_shared'), placeholdersFile) ?? {},
      dictionary: read(yamlFile(folder, '_dictionary'), dictionaryFile) ?? {},
    };
  }

  function loadSite(name: string): ContentSite[] {
    const folder = join(root, name);
    const file = yamlFile(folder, 'site');
    if (!file) faults.push(`${join(folder, 'site.yaml')}: is missing`);
    const site = read(file, siteFile);
    const editions = foldersIn(folder).map((each) => loadEdition(join(folder, each), each));
    if (site && editions.length && !editions.some(({ language }) => language === site.language)) {
      faults.push(`${file}: language: there is no folder ${site.language}`);
    }
    return site ? [{ ...site, name, editions }] : [];
  }

  if (!existsSync(root)) throw new ContentError([`${root}: there is no such folder`]);
  const sites = foldersIn(root).flatMap(loadSite);
  if (faults.length) throw new ContentError(faults);
  return sites;
}
