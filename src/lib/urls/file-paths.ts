const NOT_PAGES = /^\/(-|~|api|_next|sitecore)\//i;
const FILE_TYPE =
  /\.(pdf|zip|docx?|xlsx?|pptx?|csv|txt|xml|json|ics|jpe?g|png|gif|svg|webp|avif|ico|mp[34]|webm)$/i;

/** Where the host serves Edge's files. The rest of a path is as on Edge, which is how FEaaS's scripts know that a sheet is loaded. */
export const FILES_ROUTE = '/api/sitecore/files';

/** Gives a browser the site's 404 page, after a click. */
export const NOT_FOUND_ROUTE = '/api/not-found';

/** Whether a link's path leads to something with no language. Other dotted paths are pages. */
export const isFilePath = (path: string): boolean => NOT_PAGES.test(path) || FILE_TYPE.test(path);

/**
 * The media library path in `path`. A relative link puts the page's folder in front, which Sitecore
 * ignores too.
 */
export const mediaPathIn = (path: string): string | undefined =>
  /\/[-~]\/(jss)?media\/.+/i.exec(path)?.[0];

/** Gives a function that turns `/about.aspx` into `/about`, and `/news/default.aspx` into `/news`. */
export function createExtensionStripper(extensions: readonly string[]): (path: string) => string {
  const names = extensions.map((extension) => extension.replace('.', ''));
  const ending = new RegExp(`(\\.(${names.join('|')})){1,3}$`, 'i');

  return (path) => {
    if (!ending.test(path) || mediaPathIn(path)) return path;
    const slash = path.lastIndexOf('/');
    const name = path.slice(slash + 1).replace(ending, '');
    // `/.html` and `/..html` leave no page name to move to.
    if (/^\.*$/.test(name)) return path;
    const folder = path.slice(0, slash);
    return /^(default|index)$/i.test(name) ? folder || '/' : `${folder}/${name}`;
  };
}
