import type { ComponentMap } from 'masthead';
import dynamic from 'next/dynamic';
import * as Breadcrumb from './Breadcrumb';
import * as ChildPages from './ChildPages';
import * as ColumnSplitter from './ColumnSplitter';
import * as Container from './Container';
import * as Image from './Image';
import * as LanguageSwitcher from './LanguageSwitcher';
import * as LinkList from './LinkList';
import * as Navigation from './Navigation';
import * as NewsList from './news/NewsList';
import * as PageContent from './PageContent';
import * as PartialDesignDynamicPlaceholder from './PartialDesignDynamicPlaceholder';
import * as Promo from './Promo';
import * as RecentlyViewed from './RecentlyViewed';
import * as RichText from './RichText';
import * as RowSplitter from './RowSplitter';
import * as Search from './search/Search';
import * as SimilarPages from './search/SimilarPages';
import * as Product from './shop/Product';
import * as StaffDirectory from './staff/StaffDirectory';
import * as Title from './Title';
import * as VisitorPanel from './VisitorPanel';

// Only pages that show a form load its code. Older sites deliver one as a BYOC component.
const Form = { Default: dynamic(() => import('masthead/forms').then((each) => each.Form)) };

/** Keyed by the rendering's component name. A page loads the code of only those that it shows. */
export const components: ComponentMap = {
  Breadcrumb,
  BYOCComponent: Form,
  BYOCWrapper: Form,
  ChildPages,
  ColumnSplitter,
  Container,
  Form,
  Image,
  LanguageSwitcher,
  LinkList,
  Navigation,
  NewsList,
  PageContent,
  PartialDesignDynamicPlaceholder,
  Product,
  Promo,
  RecentlyViewed,
  RichText,
  RowSplitter,
  SearchExperience: Search,
  SimilarPages,
  StaffDirectory,
  Title,
  VisitorPanel,
};
