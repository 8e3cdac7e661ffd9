import { Image as SdkImage, type ImageFieldValue } from '@sitecore-jss/sitecore-jss-nextjs';
import { getImageProps } from 'next/image';
import { type ComponentProps, type ReactElement, useContext } from 'react';
import { mediaPathIn } from '@/lib/routing/file-paths';
import { useAppSelector } from '@/store/hooks';
import { EditorContext } from './editor-context';

type Props = ComponentProps<typeof SdkImage> & {
  /** How wide the image is shown, as in HTML. By default, up to its own width. */
  sizes?: string;
  /** For the image that a visitor sees first. Others load as they come into view. */
  priority?: boolean;
};

/** SVG needs no optimizer, and another host's image needs that host to be listed. */
function canOptimize(src: string, origins: readonly string[] = []): boolean {
  if (/\.svg($|\?)/i.test(src)) return false;
  return (
    /^\/(?![/\\])/.test(src) ||
    (!src.includes('//') && !!mediaPathIn(`/${src}`)) ||
    origins.some((origin) => src.startsWith(`${origin}/`))
  );
}

/** An image field, in modern formats and in the size that the screen needs. */
export function Image({ sizes, priority, ...props }: Props): ReactElement {
  const origins = useAppSelector(({ page }) => page?.imageOrigins);
  const isInEditor = useContext(EditorContext) !== undefined;
  const { field, imageParams, srcSet, editable, mediaUrlPrefix, ...attributes } = props;
  const value = (field && 'value' in field ? field.value : field) as ImageFieldValue | undefined;
  const {
    src,
    alt = '',
    width,
    height,
    class: className,
    title,
  } = (value ?? {}) as Record<string, string | undefined>;
  const loading = priority ? ({ fetchPriority: 'high' } as const) : ({ loading: 'lazy' } as const);

  // With these props, a component has asked Sitecore to resize the image.
  const isSdks =
    isInEditor ||
    imageParams ||
    srcSet ||
    mediaUrlPrefix ||
    (editable !== false && field?.editable);
  if (isSdks) return <SdkImage alt={alt} {...props} />;
  if (!src || !canOptimize(src, origins)) return <SdkImage alt={alt} {...loading} {...props} />;

  const ownSizes = Number(width) ? `(min-width: ${width}px) ${width}px, 100vw` : '100vw';
  const { props: made } = getImageProps({
    src,
    alt,
    fill: true,
    loading: 'eager',
    sizes: sizes ?? ownSizes,
  });
  const shown = { className, title, width: width || undefined, height: height || undefined };
  return (
    // eslint-disable-next-line @next/next/no-img-element -- These are `next/image`'s own attributes.
    <img
      alt={alt}
      {...shown}
      {...loading}
      decoding="async"
      {...attributes}
      sizes={made.sizes}
      srcSet={made.srcSet}
      src={made.src}
    />
  );
}
