/** Edge's spelling of an item that is named `*`. */
export const WILDCARD = ',-w-,';

export const isWildcardItem = (path: string): boolean =>
  path.split('/').some((segment) => segment === WILDCARD || segment === '*');

export function splitLast(path: string): { parent: string; last: string } {
  const slash = path.lastIndexOf('/');
  return { parent: path.slice(0, slash), last: path.slice(slash + 1) };
}
