import type { Cookie, Visit } from '../../sitecore/route';
import type { Settings } from '../../config/settings';
import { ID_COOKIE } from '../personalize/identifier';
import type { Provider } from '../personalize/provider';
import { CLOUD_COOKIES } from '../personalize/providers/sitecore-cloud';

/** What Sitecore's scripts may have left on a site that has moved here, whatever it uses now. */
const LEFT_BEHIND =
  /^(SC_ANALYTICS_GLOBAL_COOKIE|bx_guest_ref|bid_[\w-]{1,64}|sc_[\w-]{1,64}_personalize)$/i;
/** With this, the answer's headers stay small enough for a proxy, whatever is sent. */
const MAX_LEFT_BEHIND = 8;
const MAX_LABELS = 8;
const LABEL = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/;

/** Every `Domain` that a cookie for this host can have: its name, and each one above it. */
function domainsOf(hostName: string): string[] {
  const labels = hostName.split('.').slice(-MAX_LABELS);
  return labels
    .map((_, index) => labels.slice(index))
    .filter((each, index) => (each.length > 1 || !index) && each.every((one) => LABEL.test(one)))
    .map((each) => each.join('.'));
}

/** Removes the cookies that identify a visitor. A request does not show their `Domain`, so each is tried. */
export function expiredIdentifiers(
  { hostName, cookies, isSecure }: Pick<Visit, 'hostName' | 'cookies' | 'isSecure'>,
  {
    provider,
    settings,
    services,
  }: {
    provider: Provider;
    settings: Settings;
    services: readonly { identifiers?: readonly string[] }[];
  },
): Cookie[] {
  // Older releases of the Cloud SDK named their cookies after the Context ID.
  const contextIds = [
    settings.SITECORE_EDGE_CONTEXT_ID,
    settings.NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID,
  ];
  const isLeftBehind = (name: string): boolean =>
    LEFT_BEHIND.test(name) || contextIds.some((id) => id && name === `sc_${id}`);
  const names = new Set([
    ID_COOKIE,
    ...CLOUD_COOKIES,
    ...(provider.cookieNames ?? []),
    ...services.flatMap(({ identifiers = [] }) => identifiers),
    ...[...cookies.keys()].filter(isLeftBehind).slice(0, MAX_LEFT_BEHIND),
  ]);
  const expired = { value: '', maxAge: 0, secure: isSecure };
  return [undefined, ...domainsOf(hostName)].flatMap((domain) =>
    [...names].map((name) => ({ ...expired, name, domain })),
  );
}

/** Removes the identifiers that a visitor has without consent. A service's session stays, since forms need it. */
export const outlivedIdentifiers = (
  visit: Pick<Visit, 'hostName' | 'cookies' | 'isSecure'>,
  { provider, settings }: { provider: Provider; settings: Settings },
): Cookie[] =>
  expiredIdentifiers(visit, { provider, settings, services: [] }).filter(({ name }) =>
    visit.cookies.has(name),
  );
