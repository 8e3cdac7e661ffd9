import { mediaPathIn } from './file-paths';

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
