import type { ComponentMap } from '@/sitecore/component-factory';
import * as ChildPages from './ChildPages';
import * as Container from './Container';
import * as Image from './Image';
import * as Navigation from './Navigation';
import * as PartialDesignDynamicPlaceholder from './PartialDesignDynamicPlaceholder';
import * as Promo from './Promo';
import * as RecentlyViewed from './RecentlyViewed';
import * as RichText from './RichText';
import * as Title from './Title';
import * as VisitorPanel from './VisitorPanel';

/** Keyed by the component name of the rendering in Sitecore. */
export const components: ComponentMap = {
  ChildPages,
  Container,
  Image,
  Navigation,
  PartialDesignDynamicPlaceholder,
  Promo,
  RecentlyViewed,
  RichText,
  Title,
  VisitorPanel,
};
