// `masthead/react`: what components import. It is the SDK's API, with some parts replaced by ours.

/**
 * The Sitecore SDK's own field types, components and hooks, unchanged.
 *
 * @example
 * export function Default({ rendering, fields }: ComponentProps<{ Title: TextField }>) {
 *   const { pageEditing } = useSitecoreContext().sitecoreContext;
 *   const loaded = useComponentProps<{ count: number }>(rendering.uid);
 *   return loaded?.count || pageEditing ? <Text field={fields?.Title} /> : null;
 * }
 */
export {
  type ComponentParams,
  type ComponentRendering,
  EditFrame,
  type Field,
  File,
  type ImageField,
  type LinkField,
  type RichTextField,
  type TextField,
  useComponentProps,
  useSitecoreContext,
} from '@sitecore-jss/sitecore-jss-nextjs';
export { type TrackingEvent } from '../services/xp-tracking/tracking-events';
export { createComponentFactory } from '../react/component-factory';
export { type ComponentProps, type Params } from '../react/component-props';
export { type Consent, refreshConsent } from '../react/events/consent';
export { type EventData, type IdentityData, type SearchData } from '../react/events/own-events';
export { TagManager } from '../react/events/TagManager';
export { useConsent } from '../react/events/use-consent';
export { useEvents } from '../react/events/use-events';
export { DateField, Image, Link, NextImage, RichText, Text } from '../react/fields';
export {
  type FlagName,
  useChoices,
  useDictionary,
  useFlag,
  useOptionalPage,
  usePage,
} from '../react/page-context';
export { PageLink } from '../react/PageLink';
export { Placeholder } from '../react/Placeholder';
export { SitecoreProvider } from '../react/SitecoreProvider';
export { classNames, gridSizes, sxaAttributes } from '../react/sxa-attributes';
export { useTracking } from '../services/xp-tracking/use-tracking';
export { type Exposure, useViewReports } from '../services/use-view-reports';
export { withDatasourceCheck } from '../react/with-datasource-check';
