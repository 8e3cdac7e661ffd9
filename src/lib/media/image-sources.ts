import type { Settings } from '@/lib/config/settings';
import { isAllowedOrigin } from '@/lib/headers/origins';
import { mediaPathIn } from '@/lib/routing/file-paths';

const EDGE_MEDIA = 'https://edge.sitecorecloud.io';

/** Where `/-/media` comes from. XM Cloud has no such place, as its media URLs are whole. */
export function mediaOriginOf({
  SITECORE_API_HOST,
  GRAPH_QL_ENDPOINT,
}: Settings): string | undefined {
  const url = SITECORE_API_HOST ?? GRAPH_QL_ENDPOINT;
  return url && new URL(url).origin;
}

function isListed(origin: string, { MEDIA_HOSTS = [] }: Settings): boolean {
  const listed = MEDIA_HOSTS.map((host) => (host.includes('://') ? host : `https://${host}`));
  return isAllowedOrigin(origin, [
    EDGE_MEDIA,
    ...listed.map((each) => each.replace(/\/$/, '').toLowerCase()),
  ]);
}

/** Whether the host may fetch an image from there. Of the CMS, only the media library is open. */
export function isImageSource({ origin, pathname }: URL, settings: Settings): boolean {
  return (
    isListed(origin, settings) ||
    (origin === mediaOriginOf(settings) && mediaPathIn(pathname) === pathname)
  );
}

/** The origins of a page's image fields that are open. The rest of the list stays on the server. */
export function imageOriginsIn(data: unknown, settings: Settings): string[] {
  const urls = [...JSON.stringify(data).matchAll(/"src":"(https?:\/\/[^"]+)"/g)].flatMap(
    ([, src = '']) => (URL.canParse(src) ? new URL(src) : []),
  );
  const closed = new Set(
    urls.filter((url) => !isImageSource(url, settings)).map(({ origin }) => origin),
  );
  return [...new Set(urls.map(({ origin }) => origin))].filter((origin) => !closed.has(origin));
}
