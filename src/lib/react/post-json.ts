import { withBasePath } from '../urls/url-style';

/** Posts a report to the host. Gives undefined if that fails, since the visitor can do nothing about it. */
export function postJson(
  url: string,
  data: unknown,
  more?: RequestInit,
): Promise<Response | undefined> {
  const headers = { 'content-type': 'application/json' };
  return fetch(withBasePath(url), {
    method: 'POST',
    headers,
    body: JSON.stringify(data),
    keepalive: true,
    ...more,
  }).catch(() => undefined);
}
