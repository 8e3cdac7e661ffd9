import type { ImageLoaderProps } from 'next/image';

/**
 * Makes the URLs of every `next/image`. Next would want other hosts named at build time, so their
 * images go through a route of ours, which checks the host against the settings.
 */
export default function imageLoader({ src, width }: ImageLoaderProps): string {
  // The optimizer refuses SVG. Next's own loader would have left it alone too.
  if (/\.svg($|\?)/i.test(src)) return src;
  const local = /^https?:/i.test(src)
    ? `/api/image?url=${encodeURIComponent(src)}`
    : src.replace(/^(?=[-~]\/)/, '/');
  return `/_next/image?url=${encodeURIComponent(local)}&w=${width}&q=75`;
}
