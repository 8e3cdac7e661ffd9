import type { Runtime } from '@/lib/runtime';
import { serviceAt } from './services';

export const NON_PAGE_EXTENSIONS = (
  '.php .phtml .asp .jsp .cgi .env .ini .cfg .conf .config .yml .yaml .toml .sql ' +
  '.db .bak .old .swp .log .sh .pem .key .zip .gz .tgz .tar .rar .7z .exe .dll ' +
  '.ico .png .jpg .jpeg .gif .svg .webp .woff .woff2 .ttf .css'
).split(' ');

const SCANNED_FOLDER =
  /\/(\.(env|git|svn|hg|aws|ssh|vscode|idea|ds_store|ht(access|passwd))([./_-]|$)|(wp-(admin|content|includes)|cgi-bin)(\/|$))/i;

/** As a route, it would name any item in the content tree. */
const SITECORE_ITSELF = /^\/sitecore\//i;

/** Tells the requests of scanners, and for missing files, from pages with a dot such as `/node.js`. */
export function createJunkTest({
  settings,
  ownRoutes,
}: Pick<Runtime, 'settings' | 'ownRoutes'>): (path: string) => boolean {
  const names = settings.NON_PAGE_EXTENSIONS.map((extension) => extension.replace('.', '')).join(
    '|',
  );
  // A scanner often goes on after the script's name, as in `/index.php/admin`.
  const file = new RegExp(`\\.((${names})~?$${names.includes('php') ? '|php/' : ''})`, 'i');
  return (path) =>
    (file.test(path) || SCANNED_FOLDER.test(path) || SITECORE_ITSELF.test(path)) &&
    !serviceAt(path, settings) &&
    !ownRoutes.isPage(path) &&
    !ownRoutes.isFile(path);
}
