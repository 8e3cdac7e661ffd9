import { isbot } from 'isbot';
import { preferredLanguages } from '../../urls/preferred-languages';
import { geoOf } from '../../http/geo';
import type { Visit } from '../../sitecore/route';
import type { Settings } from '../../config/settings';
import { hasConsent } from './consent';
import { type Identifier, identifierOf } from './identifier';
import { utmOf } from './utm';

/**
 * What one request reveals about its visitor. It is not kept after the request.
 *
 * @example
 * const isFromCampaign = (visitor: Visitor) => visitor.utm.get('campaign') === 'spring';
 */
export interface Visitor {
  site: string;
  /** The page's locale. */
  locale: string;
  /** The browser's first choice. */
  language?: string;
  country?: string;
  region?: string;
  device: 'mobile' | 'tablet' | 'desktop';
  userAgent: string;
  referrer?: string;
  query: URLSearchParams;
  /** The query's `utm_*` pairs, without that prefix. */
  utm: ReadonlyMap<string, string>;
  cookies: ReadonlyMap<string, string>;
  /** Undefined without consent. */
  identifier?: Identifier;
}

interface View {
  site: string;
  locale: string;
  query: string;
  referrer?: string;
}

/** curl, Node and headless Chrome count as visitors, since teams test their own sites with them. */
export function isBot({ headers }: Pick<Visit, 'headers'>): boolean {
  const userAgent = headers.get('user-agent') ?? '';
  return !/^(curl\/|node$)/.test(userAgent) && isbot(userAgent.replace('HeadlessChrome', 'Chrome'));
}

function deviceOf(userAgent: string, mobileHint: string | null): Visitor['device'] {
  if (/iPad|Tablet/.test(userAgent)) return 'tablet';
  if (mobileHint === '?1' || userAgent.includes('Mobi')) return 'mobile';
  return userAgent.includes('Android') ? 'tablet' : 'desktop';
}

export function readVisitor(
  visit: Visit,
  { site, locale, query: text, referrer }: View,
  settings: Settings,
): Visitor {
  const { headers, cookies } = visit;
  const { country, region } = geoOf(headers, settings);
  const userAgent = headers.get('user-agent') ?? '';
  const query = new URLSearchParams(text);
  return {
    site,
    locale,
    referrer,
    language: preferredLanguages(headers.get('accept-language'))[0],
    country,
    region,
    device: deviceOf(userAgent, headers.get('sec-ch-ua-mobile')),
    userAgent,
    query,
    utm: utmOf(query),
    cookies,
    identifier: hasConsent(visit, settings) ? identifierOf(visit) : undefined,
  };
}
