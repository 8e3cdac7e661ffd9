import type { Translation } from '../../sitecore/layout';
import { pageUrl, type SiteUrls } from '../../urls/site-urls';
import { withBasePath } from '../../urls/url-style';

/**
 * Returns the canonical URL of a page in each language that it has, and for `x-default`.
 *
 * @example
 * const canonical = translationUrls(page).get(page.locale);
 */
export function translationUrls(page: {
  site: SiteUrls;
  origin: string;
  translations: readonly Translation[];
}): Map<string, string> {
  const { site, origin, translations } = page;
  const urls = new Map(
    translations.map(({ locale, path }) => [
      locale,
      withBasePath(pageUrl(site, locale, path)).replace(/^(?=\/)/, origin),
    ]),
  );
  const main = urls.get(Object.keys(site.domains ?? {})[0] ?? site.language);
  return main ? urls.set('x-default', main) : urls;
}
