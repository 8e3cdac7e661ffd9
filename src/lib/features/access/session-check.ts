import type { NextRequest } from 'next/server';
import { encodePath } from '../../urls/path';
import type { Visit } from '../../sitecore/route';
import { withFolder } from '../../urls/site-urls';
import { withLocale, withQuery } from '../../urls/url';

export type SessionCheck = (request: NextRequest) => boolean | Promise<boolean>;

/** Login libraries take Next's own request. It is a copy, so a check cannot change the visit. */
async function requestOf(visit: Visit): Promise<NextRequest> {
  // Loaded on first use, since most sites have no check, and the commands and tests load the plugins too.
  const { NextRequest } = await import('next/server.js');
  const { method, isSecure, host, locale, query, headers, cookies } = visit;
  const path = withFolder(visit, visit.path);
  const target = withQuery(encodePath(locale ? withLocale(locale, path) : path), query);
  const url = new URL(`${isSecure ? 'https' : 'http'}://${host}`).origin + target;
  const request = new NextRequest(url, { method, headers: [...headers.entries()] });
  // `testChain` gives cookies with no header.
  if (!headers.has('cookie')) cookies.forEach((value, name) => request.cookies.set(name, value));
  return request;
}

/** Whether a site's own check lets a visitor in. Throws if the check does, or gives no clear answer. */
export async function passesCheck(
  check: SessionCheck,
  path: string,
  visit: Visit,
): Promise<boolean> {
  const request = await requestOf(visit);
  let answer: unknown;
  try {
    answer = await check(request);
  } catch (cause) {
    throw new Error(`The check of the protected path ${path} failed`, { cause });
  }
  // A redirect to the login page is truthy too.
  if (answer && answer !== true) {
    throw new Error(
      `The check of the protected path ${path} must give true or false, but gave a value of type ${typeof answer}`,
    );
  }
  return answer === true;
}
