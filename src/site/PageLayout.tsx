import Head from 'next/head';
import type { ReactElement } from 'react';
import { pageTitle } from '@/lib/layout/page-title';
import { useViewReports } from '@/lib/personalize/use-view-reports';
import { Placeholder, useSitecoreContext } from '@/sitecore';
import { useDictionary, usePage } from '@/store/hooks';
import { onExposure } from './analytics';

/** The frame of every CMS page, with the three placeholders that SXA fills. */
export function PageLayout(): ReactElement | null {
  const { route } = useSitecoreContext().sitecoreContext;
  const { site } = usePage();
  const t = useDictionary();
  useViewReports(onExposure);
  if (!route) return null;
  return (
    <div className="page" data-site={site.name}>
      <Head>
        <title>{[pageTitle(route), t('site.title', '')].filter(Boolean).join(' · ')}</title>
      </Head>
      <a className="skip-link" href="#content">
        {t('page.skip', 'Skip to the content')}
      </a>
      <header id="header" className="row">
        <Placeholder name="headless-header" rendering={route} />
      </header>
      <main id="content" className="row">
        <Placeholder name="headless-main" rendering={route} />
      </main>
      <footer id="footer" className="row">
        <Placeholder name="headless-footer" rendering={route} />
      </footer>
    </div>
  );
}
