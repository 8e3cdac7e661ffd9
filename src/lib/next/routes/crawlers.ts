import { sha256 } from '../../core/hashes';
import { HttpError } from '../../core/http-error';
import { allowSharing, sendUnlessHeld } from '../../core/http-headers';
import { splitUrl } from '../../core/url';
import { withBasePath } from '../../core/url-style';
import { relay } from '../../features/media/relay';
import { findSitemap } from '../../features/seo/sitemap';
import { withOrigin } from '../../features/seo/sitemap-xml';
import { type ApiHandler, askedSite, askedUrl } from './api-route';

const ALLOW_ALL = 'User-agent: *\nAllow: /';
const REFUSE_ALL = 'User-agent: *\nDisallow: /\n';

function robotsText(fromCms: string | null | undefined, origin: string): string {
  const rules = fromCms?.trim() || ALLOW_ALL;
  return /^\s*sitemap:/im.test(rules)
    ? `${rules}\n`
    : `${rules}\n\nSitemap: ${origin}${withBasePath('/sitemap.xml')}\n`;
}

export const answerRobots: ApiHandler = async (request, response, runtime) => {
  const { site, origin } = await askedSite(request, runtime);
  const text = runtime.settings.NOINDEX
    ? REFUSE_ALL
    : robotsText((await runtime.cms.crawlerInfo(site.name).quick()).robots, origin);
  allowSharing(response, `max-age=0, s-maxage=${runtime.settings.CMS_CACHE_TTL}`);
  response.setHeader('content-type', 'text/plain; charset=utf-8').send(text);
};

export const answerLlmsTxt: ApiHandler = async (request, response, runtime) => {
  const { site } = await askedSite(request, runtime);
  const text = await runtime.cms.llmsTxt(site.name).quick();
  if (!text.trim()) throw new HttpError(404, 'This site has no llms.txt');
  allowSharing(response, `max-age=0, s-maxage=${runtime.settings.CMS_CACHE_TTL}`);
  response.setHeader('content-type', 'text/markdown; charset=utf-8').send(text);
};

const XML = 'application/xml; charset=utf-8';

export const answerSitemap: ApiHandler = async (request, response, runtime) => {
  const { PAGE_TTL, CMS_TIMEOUT_MS: timeoutMs } = runtime.settings;
  const { site, origin } = await askedSite(request, runtime);
  const found = await findSitemap(splitUrl(askedUrl(request)).path.toLowerCase(), site, runtime);
  if (!found) throw new HttpError(404, 'There is no such sitemap');
  const cacheControl = `max-age=0, s-maxage=${PAGE_TTL}`;
  if (found instanceof URL) {
    const headers = { 'content-type': XML };
    return relay(found, request, response, {
      timeoutMs,
      headers,
      copies: runtime.sitemapCopies,
      cacheControl: () => cacheControl,
    });
  }
  allowSharing(response, cacheControl);
  response.setHeader('content-type', XML);
  const version = sha256(found.hash + origin).slice(0, 32);
  sendUnlessHeld(request, response, version, () => withOrigin(found.xml, origin));
};
