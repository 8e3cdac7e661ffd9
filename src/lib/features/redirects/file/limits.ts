import { accessSync, constants, statSync } from 'node:fs';

const MAX_MEGABYTES = 20;

/** Why a rule file cannot be used. It does not read the file. */
export function whyUnreadable(file: string): string | undefined {
  const stats = statSync(/* turbopackIgnore: true */ file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return `there is no file ${file}`;
  if (stats.size > MAX_MEGABYTES * 2 ** 20)
    return `${file} is over the limit of ${MAX_MEGABYTES} MB`;
  try {
    accessSync(/* turbopackIgnore: true */ file, constants.R_OK);
    return undefined;
  } catch {
    return `${file} may not be read`;
  }
}
