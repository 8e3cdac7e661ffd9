import type { IncomingRequest } from '../../src/lib/http/read-visit';
import { toSitePath } from '../../src/lib/urls/url-style';

/** A path goes to a host name that no site claims, and so to the default site. */
const NO_HOST = 'http://default-site.invalid';

function toUrl(typed: string): URL {
  const whole = /^https?:\/\//i.test(typed)
    ? typed
    : typed.startsWith('/')
      ? NO_HOST + typed
      : `http://${typed}`;
  if (!URL.canParse(whole)) throw new Error(`${typed} is neither a URL nor a path`);
  const url = new URL(whole);
  try {
    decodeURIComponent(url.pathname);
  } catch {
    throw new Error('The path holds a % escape that is not UTF-8, so the host answers 400');
  }
  url.pathname = toSitePath(url.pathname);
  return url;
}

export function toHeader(line: string): [string, string] {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(line) ?? [];
  if (!name) throw new Error(`The header "${line}" must be written as "name: value"`);
  return [name.toLowerCase(), value ?? ''];
}

export function toRequest(typed: string, headerLines: readonly string[]): IncomingRequest {
  const url = toUrl(typed);
  const given = headerLines.map(toHeader);
  const cookies = given
    .flatMap(([name, value]) => (name === 'cookie' ? value.split(';') : []))
    .map((pair): [string, string] => {
      const [name = '', value = ''] = pair.trim().split(/=(.*)/);
      return [name, value];
    });
  const headers = new Headers({ host: url.host, ...Object.fromEntries(given) });
  return { method: 'GET', url, headers, cookies: new Map(cookies) };
}
