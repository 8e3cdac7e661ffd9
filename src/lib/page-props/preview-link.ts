import { z } from 'zod';
import type { PageAddress } from '../cms/layout';
import type { ProjectConfig } from '../project/project-config';
import { checkInput, HttpError } from '../http/http-error';
import type { OwnRoutes } from '../urls/own-routes';
import { typedPath } from '../sitecore/path-pattern';
import { splitSitePath } from '../urls/site-urls';
import { findLocale, splitLocale } from '../urls/url';
import { withBasePath } from '../urls/url-style';
import { variantList } from '../features/editing/editing-data';
import {
  type PreviewDependencies,
  previewOrigin,
  previewSite,
} from '../features/editing/preview-site';
import { signPass } from '../features/editing/preview-token';
import { pageVariantsOf } from '../features/personalize/variants';
import { findLayout } from './find-layout';

interface Dependencies extends PreviewDependencies {
  config: ProjectConfig;
  ownRoutes: OwnRoutes;
}

const MAX_HOURS = 30 * 24;

const linkRequest = z.object({
  path: typedPath,
  site: z.string().optional(),
  language: z.string().optional(),
  variant: variantList,
  hours: z.coerce
    .number('must be a number')
    .positive('must be more than 0')
    .max(MAX_HOURS, `must be at most ${MAX_HOURS}, which is 30 days`)
    .default(24),
});

/** Throws unless the drafts have the page, with these variants. */
async function checkPage(
  address: PageAddress,
  variants: string[],
  { drafts, config, ownRoutes }: Dependencies,
): Promise<void> {
  const { site, language, path } = address;
  if (ownRoutes.isPage(path)) return;
  const found = await findLayout(address, config, (at) => drafts.layout(at).quick());
  if (!found) {
    const hasHome = await drafts.layout({ site, language, path: '/' }).quick();
    const cause = hasHome || path === '/' ? 'path' : 'language';
    throw new HttpError(400, `${cause}: the site ${site} has no page ${path} in ${language}`);
  }
  const known = pageVariantsOf(found.layout);
  const unknown = variants.filter((id) => !known.includes(id)).join(', ');
  if (!unknown) return;
  const has = known.join(', ') || 'none';
  throw new HttpError(400, `variant: the page ${path} has no variant ${unknown}. It has ${has}`);
}

/** The default site, unless the path lies in the folder of one of its neighbours. */
async function siteAt(asked: string, { sites, settings }: Dependencies): Promise<string> {
  const { path } = splitLocale(asked, settings.locales);
  const found = await sites.byHost('', path).catch(() => undefined);
  return found?.folder ? found.name : (settings.SITECORE_SITE_NAME ?? '');
}

export async function createPreviewLink(
  input: unknown,
  origin: string,
  dependencies: Dependencies,
): Promise<PageAddress & { url: string; expiresAt: string }> {
  const { settings } = dependencies;
  const asked = checkInput(linkRequest, input);
  const site = await previewSite(
    dependencies,
    asked.site ?? (await siteAt(asked.path, dependencies)),
  );
  if (!site) throw new HttpError(400, 'site: must name a site of the CMS');
  const { locale: prefix, path } = splitSitePath(site, asked.path, settings.locales);
  const locale = findLocale(settings.locales, asked.language ?? prefix ?? site.language);
  if (!locale) throw new HttpError(400, `language: must be one of ${settings.locales.join(', ')}`);

  const exp = Math.ceil(Date.now() / 1000 + asked.hours * 3600);
  const token = await signPass(
    { site: site.name, locale, path, variants: asked.variant, exp },
    settings,
  );
  if (!token) {
    throw new HttpError(
      404,
      'Preview links need JSS_EDITING_SECRET, and PREVIEW_GRAPH_QL_ENDPOINT or PREVIEW_CONTEXT_ID',
    );
  }
  const address = { site: site.name, language: locale, path };
  await checkPage(address, asked.variant, dependencies);
  const start = (await previewOrigin(site, origin, dependencies)) ?? origin;
  return {
    url: start + withBasePath(`/api/editing/preview?token=${token}`),
    expiresAt: new Date(exp * 1000).toISOString(),
    ...address,
  };
}
