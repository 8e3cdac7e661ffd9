import { existsSync, readFileSync } from 'node:fs';
import { SettingsError } from './parse-environment';

export const ENV_FILES = ['', '.development', '.production'].flatMap((mode) => [
  `.env${mode}`,
  `.env${mode}.local`,
]);

/** Windows PowerShell writes UTF-16, in which Next finds no setting and reports no fault. */
export function checkEnvFiles(files: readonly string[] = ENV_FILES): void {
  const isUtf16 = (file: string): boolean =>
    existsSync(/* turbopackIgnore: true */ file) &&
    readFileSync(/* turbopackIgnore: true */ file).includes(0);
  const faults = files.filter(isUtf16).map((file) => `${file}: is UTF-16; save it as UTF-8`);
  if (faults.length) throw new SettingsError('these files', faults);
}
