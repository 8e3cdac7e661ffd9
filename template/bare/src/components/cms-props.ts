// Written by `masthead types`. Run it again when fields change in the CMS.
import type { ComponentProps, Field } from 'masthead/react';

type Common = 'FieldNames' | 'GridParameters' | 'RenderingIdentifier' | 'Styles' | 'styles';
interface Props<Fields = object, Param = never> extends Omit<ComponentProps<Fields>, 'params'> {
  params?: { [Name in Common | (Param & string)]?: string };
}

export interface PropsOf {
  Welcome: Props<{ Heading?: Field<string> }>;
}
