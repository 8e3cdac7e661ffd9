// Written by `masthead types`. Run it again when fields change in the CMS.
import type { ComponentProps, Field, ImageField, LinkField, RichTextField } from 'masthead/react';

type Common = 'FieldNames' | 'GridParameters' | 'RenderingIdentifier' | 'Styles' | 'styles';
interface Props<Fields = object, Param = never> extends Omit<ComponentProps<Fields>, 'params'> {
  params?: { [Name in Common | (Param & string)]?: string };
}

export interface PropsOf {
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
  Promo: Props<{
    PromoIcon?: ImageField;
    PromoLink?: LinkField;
    PromoText?: RichTextField;
    PromoText2?: RichTextField;
  }>;
  RichText: Props<{ Text?: RichTextField }>;
}
