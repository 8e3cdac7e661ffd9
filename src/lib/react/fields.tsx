import { DateField as SdkDateField, Text as SdkText } from '@sitecore-jss/sitecore-jss-nextjs';
import { type ComponentType, type ElementType, type ReactElement, useContext } from 'react';
import { EditorContext, type FieldMarkerProps } from './editor-context';
import { Image as PlainImage } from './Image';
import { Link as PlainLink } from './Link';
import { NextImage as PlainNextImage } from './NextImage';
import { RichText as PlainRichText } from './RichText';

interface EditingProps {
  /** Shown in Pages in place of the usual stand-in, when the field is empty. */
  emptyFieldEditingComponent?: ElementType;
}

/** Lets Pages find a field. Experience Editor's markup comes in the field itself. */
function editable<Props extends object>(
  Field: ComponentType<Props>,
  kind: FieldMarkerProps['kind'],
): (props: Props & EditingProps) => ReactElement {
  return function EditableField({ emptyFieldEditingComponent: Empty, ...props }) {
    const markers = useContext(EditorContext)?.markers;
    if (!markers) return <Field {...(props as Props)} />;
    return <markers.Field {...{ kind, props, Empty }} Field={Field as ElementType} />;
  };
}

/**
 * Renders a text field, which authors can edit in place.
 *
 * @example
 * <Text tag="h2" field={fields?.Title} />
 */
export const Text = editable(SdkText, 'text');
/**
 * Renders a rich text field. Its links to this site keep the page's language and open on the
 * client.
 *
 * @example
 * <RichText className="intro" field={fields?.Body} />
 */
export const RichText = editable(PlainRichText, 'element');
/**
 * Renders a link field. A page of this site opens on the client, in the right language.
 *
 * @example
 * <Link field={fields?.Target} className="button" />
 */
export const Link = editable(PlainLink, 'element');
/**
 * Renders a date field. `render` formats it.
 *
 * @example
 * <DateField field={{ value: '2026-05-01T00:00:00Z' }} render={(date) => date?.getUTCFullYear()} />
 */
export const DateField = /* #__PURE__ */ editable(SdkDateField, 'text');
/**
 * Renders an image field through the image optimizer. It loads lazily unless it has `priority`.
 *
 * @example
 * <Image field={fields?.Photo} sizes="(min-width: 992px) 50vw, 100vw" priority />
 */
export const Image = editable(PlainImage, 'image');
/**
 * Renders an image field with the props of the SDK's `NextImage`, for components written for JSS.
 *
 * @example
 * <NextImage field={fields?.Photo} width={640} height={360} />
 */
export const NextImage = /* #__PURE__ */ editable(PlainNextImage, 'image');
