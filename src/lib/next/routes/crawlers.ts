import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { createUnzip } from 'node:zlib';
import { offerToCdn } from '../../cache/cdn-headers';
import { siteTags } from '../../cache/cdn-tags';
import { tags } from '../../cache/tags';
import type { Settings } from '../../config/settings';
import { sha256 } from '../../core/hashes';
import { HttpError } from '../../http/http-error';
import { confirmIfHeld, SANDBOX } from '../../http/http-headers';
import { visitOf } from '../../http/read-visit';
import { splitUrl } from '../../urls/url';
import { withBasePath } from '../../urls/url-style';
import { guardsOf } from '../../features/access/guarded-pages';
import { entriesIn, protectionsOf } from '../../features/access/protected-paths';
import { mediaUrl } from '../../features/media/image-sources';
import { fromSourceOrCopy, relay } from '../../features/media/relay';
import { hiddenBy, markdownWithout, sitemapWithout } from '../../features/seo/leave-out';
import { findSitemap } from '../../features/seo/sitemap';
import { xmlOf } from '../../features/seo/sitemap-xml';
import { type ApiHandler, askedSite, askedUrl } from './api-route';

const ALLOW_ALL = 'User-agent: *\nAllow: /';
const REFUSE_ALL = 'User-agent: *\nDisallow: /\n';

/** Crawlers read only the file at the root, so it names the sitemaps of the sites in folders too. */
function robotsText(fromCms: string | null | undefined, origin: string, folders: string[]): string {
  const rules = fromCms?.trim() || ALLOW_ALL;
  const lines = folders
    .filter((folder) =>
      folder ? !rules.includes(`${folder}/sitemap`) : !/^\s*sitemap:/im.test(rules),
    )
    .map((folder) => `Sitemap: ${origin}${withBasePath(`${folder}/sitemap.xml`)}\n`);
  return [`${rules}\n`, lines.join('')].filter(Boolean).join('\n');
}

const offerSiteInfo = (response: ServerResponse, site: string, settings: Settings): void =>
  offerToCdn(response, { seconds: settings.CMS_CACHE_TTL, tags: siteTags(site) }, settings);

export const answerRobots: ApiHandler = async (request, response, runtime) => {
  const { site, origin } = await askedSite(request, runtime);
  const here = await runtime.sites.onHost(visitOf(request, runtime).hostName);
  const open = here.filter(
    (each) => !protectionsOf(entriesIn(runtime.config.protectedPaths, each), each.name, '/').length,
  );
  const folders = [...new Set([site.folder ?? '', ...open.flatMap(({ folder }) => folder ?? [])])];
  const text = runtime.settings.NOINDEX
    ? REFUSE_ALL
    : robotsText((await runtime.cms.crawlerInfo(site.name).quick()).robots, origin, folders);
  offerSiteInfo(response, site.name, runtime.settings);
  response.setHeader('content-type', 'text/plain; charset=utf-8').send(text);
};

export const answerLlmsTxt: ApiHandler = async (request, response, runtime) => {
  const { site } = await askedSite(request, runtime);
  const text = await runtime.cms.llmsTxt(site.name).quick();
  if (!text.trim()) throw new HttpError(404, 'This site has no llms.txt');
  const isHidden = hiddenBy(await guardsOf(runtime, site), runtime.settings.locales);
  offerSiteInfo(response, site.name, runtime.settings);
  response.setHeader('content-type', 'text/markdown; charset=utf-8');
  response.send(markdownWithout(text, isHidden));
};

const XML = 'application/xml; charset=utf-8';

/** A fault before the first piece is thrown. A later one can only cut the answer short. */
async function sendXml(response: ServerResponse, pieces: AsyncIterable<string>): Promise<void> {
  const body = Readable.from(pieces, { objectMode: false });
  await once(body, 'readable').catch((error: unknown) => {
    throw error instanceof HttpError ? error : new HttpError(502, 'The source broke off');
  });
  response.setHeader('content-type', XML);
  if (response.destroyed) return void body.destroy();
  // `pipeline` would add more listeners to the response than Node takes without a warning.
  response.once('close', () => body.destroy());
  body.pipe(response);
  await finished(body).catch(() => response.destroy());
}

export const answerSitemap: ApiHandler = async (request, response, runtime) => {
  const { PAGE_TTL, CMS_TIMEOUT_MS: timeoutMs, locales } = runtime.settings;
  const { site, origin } = await askedSite(request, runtime);
  const guards = await guardsOf(runtime, site);
  const file = splitUrl(askedUrl(request)).path.toLowerCase();
  const inLibrary = mediaUrl(askedUrl(request), runtime.settings);
  const found = inLibrary ?? (await findSitemap(file, site, guards, runtime));
  if (!found) throw new HttpError(404, 'There is no such sitemap');
  const own = [...siteTags(site.name), ...(inLibrary ? [tags.media] : [])];
  /** A copy that could not be checked comes with a `Cache-Control`, which forbids caching. */
  const offer = (_: ServerResponse, cacheControl?: string): void =>
    offerToCdn(response, { seconds: PAGE_TTL, cacheControl, tags: own }, runtime.settings);
  if (!(found instanceof URL)) {
    offer(response);
    if (confirmIfHeld(request, response, sha256(found.hash + origin).slice(0, 32))) return;
    return sendXml(response, xmlOf(found, origin));
  }

  const copies = inLibrary ? runtime.mediaCopies : runtime.sitemapCopies;
  const options = { timeoutMs, copies, offer, maxBytes: runtime.settings.platform?.maxAnswerBytes };
  if (!guards.length)
    return relay(found, request, response, { ...options, headers: { 'content-type': XML } });
  // The source's ranges and validators are those of the whole file, so none is passed either way.
  const whole = await fromSourceOrCopy(found, { method: 'GET', headers: {} }, options);
  const isZipped = /gzip|deflate/.test(String(whole.headers['content-encoding']));
  const text = (isZipped ? whole.body.compose<Readable>(createUnzip()) : whole.body).setEncoding(
    'utf8',
  );
  offer(response, whole.cacheControl);
  response.setHeader('content-security-policy', SANDBOX);
  await sendXml(response, sitemapWithout(text, hiddenBy(guards, locales)));
};
