export const withQuery = (url: string, query: string): string => (query ? `${url}?${query}` : url);

/** Splits `/path?query#fragment`. The parts lose their `?` and `#`. */
export function splitUrl(url: string): { path: string; query: string; fragment: string } {
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)\??([^#]*)#?(.*)$/s.exec(url) ?? [];
  return { path, query, fragment };
}
