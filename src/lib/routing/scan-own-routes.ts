import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { escapeSegment } from './path';

export interface OwnRouteList {
  /** Hand-written pages, as Next names them: `/status`, `/orders/[id]`. */
  pages: string[];
  /** The files in `public/`. */
  files: string[];
}

const PAGE_FILE = /(\/index)?\.[jt]sx?$/;
const NOT_AN_OWN_PAGE =
  /^\/(api\/|_(preview|live)_\/|(_app|_document|_error|_editing|\[\[\.\.\.path\]\])\.)/;

// The comments stop Turbopack from tracing the whole project into the build.
function listFiles(folder: string): string[] {
  if (!existsSync(/* turbopackIgnore: true */ folder)) return [];
  return readdirSync(/* turbopackIgnore: true */ folder).flatMap((name) => {
    const entry = join(/* turbopackIgnore: true */ folder, name);
    const path = `/${escapeSegment(name.normalize())}`;
    const stats = statSync(/* turbopackIgnore: true */ entry, { throwIfNoEntry: false });
    return stats?.isDirectory() ? listFiles(entry).map((child) => path + child) : [path];
  });
}

export function scanOwnRoutes(projectDir: string): OwnRouteList {
  const filesIn = (folder: string): string[] =>
    listFiles(join(/* turbopackIgnore: true */ projectDir, folder));
  return {
    pages: filesIn('src/pages')
      .filter((file) => PAGE_FILE.test(file) && !NOT_AN_OWN_PAGE.test(file))
      .map((file) => file.replace(PAGE_FILE, '') || '/'),
    files: filesIn('public'),
  };
}
