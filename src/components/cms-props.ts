// Written by `masthead types`. Run it again when fields change in the CMS.
import type { ComponentProps, Field, ImageField, LinkField, RichTextField } from 'masthead/react';

type Common = 'FieldNames' | 'GridParameters' | 'RenderingIdentifier' | 'Styles' | 'styles';
interface Props<Fields = object, Param = never> extends Omit<ComponentProps<Fields>, 'params'> {
  params?: { [Name in Common | (Param & string)]?: string };
}

export interface PropsOf {
  Breadcrumb: Props;
  ChildPages: Props;
  ColumnSplitter: Props<object, 'ColumnWidth1' | 'ColumnWidth2' | 'EnabledPlaceholders'>;
  Container: Props;
  Form: Props<object, 'FormId'>;
  Image: Props<{ Image?: ImageField; ImageCaption?: Field<string> }>;
  LanguageSwitcher: Props;
  LinkList: Props<{
    data?: {
      datasource?: {
        children?: {
          results?: ({ field?: { link?: LinkField | null } | null } | null)[] | null;
        } | null;
        field?: { title?: Field<string> | null } | null;
      } | null;
    } | null;
  }>;
  Navigation: Props<
    Record<
      number,
      {
        Children?: {
          Href?: string;
          Id?: string;
          NavigationTitle?: Field<string>;
          Querystring?: string;
          Styles?: string[];
        }[];
        Href?: string;
        Id?: string;
        NavigationTitle?: Field<string>;
        Querystring?: string;
        Styles?: string[];
      }
    >
  >;
  NewsList: Props;
  PageContent: Props;
  PartialDesignDynamicPlaceholder: Props<object, 'ph' | 'sig'>;
  Product: Props<object, 'ShowReviews'>;
  Promo: Props<{
    PromoIcon?: ImageField;
    PromoLink?: LinkField;
    PromoText?: RichTextField;
    PromoText2?: RichTextField;
  }>;
  RecentlyViewed: Props;
  RichText: Props<{ Text?: RichTextField }>;
  SearchExperience: Props<{ search?: Field<string> }, 'columns' | 'pageSize'>;
  SimilarPages: Props<object, 'SearchIndex'>;
  StaffDirectory: Props;
  Title: Props<{
    data?: {
      contextItem?: {
        field?: { jsonValue?: Field<string> | null } | null;
        url?: { path?: string | null } | null;
      } | null;
      datasource?: unknown;
    } | null;
  }>;
  VisitorPanel: Props;
}
