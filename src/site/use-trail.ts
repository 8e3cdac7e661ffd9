import { useDictionary, usePage } from 'masthead/react';
import { encodePath, pageUrl } from 'masthead/utils';

/** The way from the home page to this one, which comes last. */
export function useTrail(): { title: string; href: string }[] {
  const t = useDictionary();
  const { ancestors, translations, facts, locale, path, site } = usePage();
  const own = {
    title: facts.name,
    path: translations[0]?.path ?? encodePath(path),
  };
  return [...ancestors, own].map((step) => ({
    title: step.path === '/' ? t('breadcrumb.home', 'Home') : step.title,
    href: pageUrl(site, locale, step.path),
  }));
}
