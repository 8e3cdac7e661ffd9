import { DateField as SdkDateField, Text as SdkText } from '@sitecore-jss/sitecore-jss-nextjs';
import { type ComponentType, type ReactElement, useContext } from 'react';
import { EditorContext, type FieldMarkerProps } from './editor-context';
import { Image as PlainImage } from './Image';
import { Link as PlainLink } from './Link';
import { RichText as PlainRichText } from './RichText';

interface FieldProps {
  field?: unknown;
  editable?: boolean;
  tag?: string;
  className?: string;
}

/** Lets Pages find a field. Experience Editor's markup comes in the field itself. */
function editable<Props extends object>(
  Field: ComponentType<Props>,
  kind: FieldMarkerProps['kind'] = 'text',
): (props: Props) => ReactElement {
  return function EditableField(props) {
    const markers = useContext(EditorContext)?.markers;
    const { field, editable: isEditable, tag, className } = props as FieldProps;
    if (!markers || isEditable === false) return <Field {...props} />;
    return (
      <markers.Field {...{ field, kind, tag, className }}>
        <Field {...props} />
      </markers.Field>
    );
  };
}

export const Text = editable(SdkText);
export const RichText = editable(PlainRichText);
export const Link = editable(PlainLink);
export const DateField = editable(SdkDateField);
export const Image = editable(PlainImage, 'image');
