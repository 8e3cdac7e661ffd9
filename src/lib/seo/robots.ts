import type { ApiHandler } from '@/lib/api/api-route';
import { askedSite } from '@/lib/api/service-call';
import { allowSharing } from '@/lib/api/sharing';

const ALLOW_ALL = 'User-agent: *\nAllow: /';
const REFUSE_ALL = 'User-agent: *\nDisallow: /\n';

function robotsText(fromCms: string | null | undefined, origin: string): string {
  const rules = fromCms?.trim() || ALLOW_ALL;
  return /^\s*sitemap:/im.test(rules)
    ? `${rules}\n`
    : `${rules}\n\nSitemap: ${origin}/sitemap.xml\n`;
}

export const answerRobots: ApiHandler = async (request, response, runtime) => {
  const { site, origin } = await askedSite(request, runtime);
  const text = runtime.settings.NOINDEX
    ? REFUSE_ALL
    : robotsText((await runtime.cms.crawlerInfo(site.name).quick()).robots, origin);
  allowSharing(response, `max-age=0, s-maxage=${runtime.settings.CMS_CACHE_TTL}`);
  response.setHeader('content-type', 'text/plain; charset=utf-8').send(text);
};
