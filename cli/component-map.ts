import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The file of a site's component map. A moved site has its own where `index.ts` was taken. */
export const mapFile = (site = '.'): string =>
  ['src/site/components.ts'].find((file) => existsSync(join(site, file))) ??
  'src/components/index.ts';
