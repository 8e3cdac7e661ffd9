import { type ApiHandler, checkMethod } from '@/lib/api/api-route';
import { HttpError } from '@/lib/api/http-error';
import { askedUrl } from '@/lib/api/service-call';
import { mediaPathIn } from '@/lib/routing/file-paths';
import { splitUrl, withQuery } from '@/lib/routing/query';
import { staysInFolder } from '@/lib/routing/stays-in-folder';
import { isImageSource, mediaOriginOf } from './image-sources';
import { relay } from './relay';

/** Sitecore may have to read or resize a large file first. */
const TIMEOUT_FACTOR = 3;

function checkPath(path: string): void {
  if (!staysInFolder(path)) throw new HttpError(400, 'The path leads out of its folder');
}

/** The media library, and the paths in `SITECORE_PROXY_PATHS`. */
export const relayToCms: ApiHandler = (request, response, { settings }) => {
  const origin = mediaOriginOf(settings);
  if (!origin) throw new HttpError(404, 'No media host is named. Set SITECORE_API_HOST');
  const { path, query } = splitUrl(askedUrl(request));
  const mediaPath = mediaPathIn(path);
  checkPath(path);
  if (mediaPath) checkMethod(request, ['GET', 'HEAD']);
  const url = new URL(origin + withQuery(mediaPath ?? path, query));
  return relay(url, request, response, {
    timeoutMs: TIMEOUT_FACTOR * settings.CMS_TIMEOUT_MS,
    isApi: !mediaPath,
  });
};

/** Hands the image optimizer an image from another host. */
export const relayImage: ApiHandler = (request, response, { settings }) => {
  const asked = askedUrl(request);
  const url = URL.canParse(asked) ? new URL(asked) : undefined;
  if (!url || url.username || !isImageSource(url, settings)) {
    throw new HttpError(400, 'The url is not on the CMS or on a host in MEDIA_HOSTS');
  }
  checkPath(url.pathname);
  return relay(url, request, response, {
    timeoutMs: TIMEOUT_FACTOR * settings.CMS_TIMEOUT_MS,
    only: /^image\//i,
  });
};
