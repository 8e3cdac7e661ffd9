import { createHostMatcher } from '../src/lib/urls/host-names';
import { decodeTypedPath, encodePath } from '../src/lib/urls/path';
import { isInFolder } from '../src/lib/urls/site-urls';
import { outgoing } from '../src/lib/http/outgoing';
import type { ContentSite, Located } from './content';
import { type Desk, draftSites } from './desk-state';
import { editionOf, findPage } from './find-content';

/** Outside `/desk`, since the host's pages load it from their own origin. */
export const CANVAS_PATH = '/canvas.js';

/** Runs in the frame, as an editor's own script does. It hands each click on a link to the desk. */
export const CANVAS_SCRIPT = `addEventListener('click', (event) => {
  const link = event.target.closest?.('a[href]');
  const href = link?.getAttribute('href');
  if (parent === window || !link || href.startsWith('#')) return;
  event.preventDefault();
  event.stopPropagation();
  parent.postMessage({ name: 'desk:link', href, language: link.hreflang }, '*');
}, true);`;

/** A language's tag, or a short prefix for it. */
const PREFIX = /^\/([a-z]{2}(?:-\w+)?)(?=\/|$)/i;

function pageAt(site: ContentSite, path: string, languages: string[]): Located | undefined {
  const [prefix = '', tag = ''] = PREFIX.exec(path) ?? [];
  const rest = path.slice(prefix.length) || '/';
  if (editionOf(site, tag)) return findPage([site], site.name, tag, rest);
  return [path, rest]
    .flatMap((each) => languages.map((language) => findPage([site], site.name, language, each)))
    .find(Boolean);
}

/** Only the host knows all of its redirects. */
async function redirectOf(url: URL, hostUrl: string): Promise<unknown> {
  const answer = await outgoing
    .request({
      method: 'HEAD',
      url: new URL(hostUrl).origin + url.pathname + url.search,
      headers: { host: url.host },
      timeout: 5000,
      maxRedirects: 0,
      validateStatus: null,
    })
    .catch(() => undefined);
  return answer?.headers.location;
}

/** The page that a link on the page `from` leads to, if the CMS has it. */
export async function followLink(
  href: string,
  language: string,
  from: Located,
  desk: Desk,
): Promise<Located | undefined> {
  const sites = draftSites(desk);
  /** The site in the path's folder comes before the one at the root. */
  const siteAt = (hostName: string, path: string): ContentSite | undefined =>
    [true, false]
      .map((hasFolder) =>
        sites.filter(({ virtualFolder: folder }) =>
          folder ? hasFolder && isInFolder(path.replace(PREFIX, ''), folder) : !hasFolder,
        ),
      )
      .map((some) => createHostMatcher(some)(hostName))
      .find(Boolean);
  const here = new URL(desk.hostUrl);
  const basePath = here.pathname.replace(/\/$/, '');
  here.hostname = from.site.hostName.replaceAll('*', 'www').split(/[|,;]/)[0]?.trim() ?? '';
  here.pathname = basePath + (from.site.virtualFolder ?? '') + encodePath(from.page.path);

  function find(url: URL): Located | undefined {
    const { pathname } = url;
    const path = `${pathname}/`.startsWith(`${basePath}/`)
      ? pathname.slice(basePath.length)
      : pathname;
    const found = siteAt(url.hostname, path);
    const isOwn = url.hostname === here.hostname && !found?.virtualFolder;
    const site = isOwn ? from.site : found;
    const own = path.replace(site?.virtualFolder ?? '', '');
    const languages = language ? [language] : [from.edition.language, site?.language ?? ''];
    return site && pageAt(site, decodeTypedPath(own) || '/', languages);
  }

  const url = URL.canParse(href, here.href) ? new URL(href, here) : undefined;
  if (!url?.protocol.startsWith('http')) return undefined;
  const found = find(url);
  if (found || url.hostname !== here.hostname) return found;
  const location = await redirectOf(url, desk.hostUrl);
  return typeof location === 'string' ? find(new URL(location, url)) : undefined;
}
