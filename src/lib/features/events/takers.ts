import type { Settings } from '../../config/settings';
import { needsReturning } from '../personalize/audiences';
import type { PersonalizeConfig } from '../personalize/config';
import type { Provider } from '../personalize/provider';
import type { EventKind } from './messages';

export interface EventSetup {
  settings: Settings;
  config: PersonalizeConfig;
  provider: Provider;
}

/** Who gets each kind of event: XM Cloud, the personalization provider, or nobody. */
export function takersOf({
  settings,
  provider,
}: EventSetup): Record<EventKind, 'cloud' | 'provider' | undefined> {
  const { PAGE_VIEWS, NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID: clientId } = settings;
  const isProviderOn = settings.switches.personalize !== false || PAGE_VIEWS === true;
  const takesViews = isProviderOn && provider.reportView !== undefined;
  const isCloudChosen = isProviderOn && settings.PERSONALIZE_PROVIDER === 'sitecore';
  // Anyone can call the route, so the server's Context ID alone must not open it.
  const hasCloud =
    !!clientId ||
    isCloudChosen ||
    (!!PAGE_VIEWS && !takesViews && !!settings.SITECORE_EDGE_CONTEXT_ID);
  const cloud = hasCloud ? 'cloud' : undefined;
  const view = takesViews ? 'provider' : cloud;
  // Without the browser's Context ID, any other event would be sent under the server's.
  const isOpen = !!clientId || PAGE_VIEWS === true;
  const own = isProviderOn && provider.sendEvent ? 'provider' : isOpen ? cloud : undefined;
  return {
    view: (PAGE_VIEWS ?? (takesViews || isCloudChosen)) ? view : undefined,
    // A form's and a search's figures are XM Cloud's own, whichever provider personalizes.
    service: clientId ? 'cloud' : own,
    own,
  };
}

export const knowsWhoReturns = ({ settings, config }: EventSetup): boolean =>
  settings.switches.personalize !== false && needsReturning(config.audiences);

/** Browsers report views only if something listens, or if visitors must be known when they return. */
export const wantsViews = (setup: EventSetup): boolean =>
  takersOf(setup).view !== undefined || knowsWhoReturns(setup);
