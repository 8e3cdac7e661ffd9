import { z } from 'zod';
import { tidyPath } from '../urls/path';
import { findLocale, splitLocale } from '../urls/url';
import { withScheme } from '../urls/with-scheme';
import type { Environment } from './environment';
import type { Languages } from './languages';
import { commaList, onOff, token } from './value-types';

/** A list such as `a=1,b=2`, as its pairs. */
const pairList = (pair: RegExp, example: string): z.ZodType<[string, string][], string> =>
  z
    .string()
    .overwrite((text) => text.replace(/\s*=\s*/g, '='))
    .pipe(commaList(pair, example))
    .transform((pairs) => pairs.map((each) => each.split('=') as [string, string]));

function isTimeZone(timeZone?: string): boolean {
  try {
    return !!new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    return false;
  }
}

/** The settings that say which site a request is for, and where each site is. */
export const siteShape = {
  SITECORE_SITE_NAME: z.string().optional(),
  SITE_FOLDERS: pairList(/^[^=]+=[^=]+$/, 'brand-a=/a,brand-b=/b').optional(),
  LOCALE_DOMAINS: pairList(
    /^[a-z\d-]+=([\p{L}\p{N}.-]+|https?:\/\/[\p{L}\p{N}.-]+(:\d+)?\/?)$/iu,
    'en=example.com,da-DK=example.dk',
  ).optional(),
  TIME_ZONE: pairList(/^([^=]+=)?[^=]+$/, 'Europe/Copenhagen,canada=America/Toronto')
    .refine((pairs) => pairs.every((pair) => isTimeZone(pair.at(-1))), {
      error: 'must be a time zone such as Europe/Copenhagen',
    })
    .optional(),
  TRUST_FORWARDED_HOST: onOff.default(false),
  FORWARDED_HOST_HEADER: token.default('X-Forwarded-Host'),
  ALLOW_SITE_OVERRIDE: onOff.default(false),
};

/** The site's own entry of `TIME_ZONE`, else the one that names no site. */
export function timeZoneOf(site: string, pairs: readonly string[][] = []): string | undefined {
  const own = pairs.find(([name, zone]) => zone && name?.toLowerCase() === site.toLowerCase());
  return (own ?? pairs.find((pair) => pair.length === 1))?.at(-1);
}

/** Why a site cannot be in this folder, if it cannot. */
export function whyNoFolder(folder: string, { locales }: Languages): string | undefined {
  if (!/^(\/[a-z\d][\w-]*)+$/i.test(folder))
    return `${folder} has more than letters from a to z, digits, - and _`;
  const isTaken = splitLocale(folder, locales).locale ?? /^\/(api|sitecore)(\/|$)/i.test(folder);
  return isTaken ? `${folder} is taken by a language or a route` : undefined;
}

/** The errors in the sites' places that show only beside the languages. */
export function placeFaults(env: Environment, languages: Languages): string[] {
  const folders = siteShape.SITE_FOLDERS.safeParse(env.SITE_FOLDERS).data ?? [];
  const domains = siteShape.LOCALE_DOMAINS.safeParse(env.LOCALE_DOMAINS).data ?? [];
  const isOff = onOff.safeParse(env.PLUGIN_MULTISITE).data === false;
  const faults = [
    ...folders
      .map(([, folder]) => tidyPath(folder))
      .map((folder) => folder !== '/' && whyNoFolder(folder, languages))
      .map((fault) => fault && `SITE_FOLDERS: ${fault}`),
    ...domains.flatMap(([tag, host]) => [
      !findLocale(languages.locales, tag) && `LOCALE_DOMAINS: ${tag} is not in LOCALES`,
      // Next takes a redirect to its own origin for one within the domain.
      /^(https?:\/\/)?localhost\b(?!\.)/i.test(host) &&
        `LOCALE_DOMAINS: use a name such as ${tag}.localhost, and not localhost itself`,
      !URL.canParse(withScheme(host)) && `LOCALE_DOMAINS: ${host} is no host name`,
    ]),
    isOff &&
      folders.length + domains.length > 0 &&
      'PLUGIN_MULTISITE: must be on for SITE_FOLDERS and LOCALE_DOMAINS',
  ];
  return faults.flatMap((fault) => fault || []);
}
