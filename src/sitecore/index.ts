/** What components import. It is the SDK's API, with our own forms of the parts that need them. */
export {
  type ComponentParams,
  type ComponentRendering,
  DateField,
  type Field,
  File,
  Image,
  type ImageField,
  type LinkField,
  type RichTextField,
  Text,
  type TextField,
  useComponentProps,
  useSitecoreContext,
  withDatasourceCheck,
} from '@sitecore-jss/sitecore-jss-nextjs';
export type { ComponentProps } from './component-props';
export { Link } from './Link';
export { PageLink } from './PageLink';
export { Placeholder } from './Placeholder';
export { RichText } from './RichText';
export { sxaAttributes } from './sxa-attributes';
