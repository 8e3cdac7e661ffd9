import type { ImageFieldValue } from '@sitecore-jss/sitecore-jss-nextjs';
import dynamic from 'next/dynamic';
import { type ComponentProps, type ReactElement, useContext } from 'react';
import imageLoader, { WIDTHS } from '@/lib/media/image-loader';
import { mediaPathIn } from '@/lib/routing/file-paths';
import { useAppSelector } from '@/store/hooks';
import { EditorContext } from './editor-context';

const SdkImage = dynamic(() => import('./sdk-fields').then((sdk) => sdk.Image));

type Props = ComponentProps<typeof SdkImage> & {
  /** How wide the image is shown, as in HTML. By default, up to its own width. */
  sizes?: string;
  /** For the image that a visitor sees first. Others load as they come into view. */
  priority?: boolean;
};

/** SVG needs no optimizer, and another host's image needs that host to be listed. */
function canOptimize(src: string, origins: readonly string[] = []): boolean {
  if (/\.svg($|\?)/i.test(src)) return false;
  const isLocal = /^\/(?![/\\])/.test(src) || mediaPathIn(`/${src}`) === `/${src}`;
  return isLocal || origins.some((origin) => src.startsWith(`${origin}/`));
}

/** The attributes that `next/image` would write, without its 5 kB of code. */
function optimized(src: string, sizes: string): ComponentProps<'img'> {
  const srcSet = WIDTHS.map((width) => `${imageLoader({ src, width })} ${width}w`).join(', ');
  return { sizes, srcSet, src: imageLoader({ src, width: 1200 }) };
}

/** An image field, in modern formats and in the size that the screen needs. */
export function Image({ sizes, priority, ...props }: Props): ReactElement | null {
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

  // With these props, a component has asked Sitecore to resize the image.
  const isResized = Boolean(imageParams ?? srcSet ?? mediaUrlPrefix);
  if (isInEditor || isResized || (editable !== false && field?.editable))
    return <SdkImage alt={alt} {...props} />;
  if (!src) return null;

  const ownSizes = Number(width) ? `(min-width: ${width}px) ${width}px, 100vw` : '100vw';
  return (
    // eslint-disable-next-line @next/next/no-img-element -- It is optimized all the same.
    <img
      alt={alt}
      {...{ className, title, width: width || undefined, height: height || undefined }}
      {...(priority ? { fetchPriority: 'high' } : { loading: 'lazy' })}
      {...attributes}
      {...(canOptimize(src, origins) ? optimized(src, sizes ?? ownSizes) : { src })}
    />
  );
}
