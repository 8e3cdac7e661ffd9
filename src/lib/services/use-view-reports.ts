import { useEffect, useEffectEvent, useRef } from 'react';
import type { Choices } from '../sitecore/traits';
import { isDraft } from '../react/events/is-draft';
import type { Stay } from '../react/events/report-view';
import { usePage } from '../react/page-context';

/**
 * A view of a personalized page, with the choices that the visitor saw. It is meant for analytics.
 *
 * @example
 * const onExposure = ({ path, experiments }: Exposure) => track('exposure', { path, experiments });
 */
export interface Exposure extends Choices {
  site: string;
  locale: string;
  /** The page that was shown, which an experiment may have put in place of the one asked for. */
  path: string;
}

/** This runs only in a browser, so the state is one visitor's. */
let hasReported = false;

const outsideReferrer = ({ referrer } = document): string | undefined =>
  referrer && new URL(referrer).host !== location.host ? referrer : undefined;

/**
 * With the visitor's consent, reports each page view once: to `onExposure` if the page can vary, to
 * Sitecore if page views are on, and to xDB if XP's tracking is on.
 *
 * @example
 * const onExposure = (exposure: Exposure) => track('exposure', exposure);
 * function Content() {
 *   useViewReports(onExposure);
 *   return <main />;
 * }
 */
export function useViewReports(onExposure: (exposure: Exposure) => void): void {
  const page = usePage();
  const expose = useEffectEvent(onExposure);
  const last = useRef<Stay>(undefined);

  useEffect(() => {
    const leaving = new AbortController();
    // In development React runs an effect twice, and cancels the first run at once.
    const timer = setTimeout(() => {
      const { pathname, search } = location;
      const referrer = hasReported ? undefined : outsideReferrer();
      hasReported = true;
      if (last.current?.path !== pathname || last.current.query !== search)
        last.current = { path: pathname, query: search, referrer };
      if (isDraft(page)) return;
      const { site, locale, path, choices, reports } = page;
      const stay = last.current;
      const exposed = (): void => expose({ site: site.name, locale, path, ...choices });
      if (reports.view || (reports.exposure && reports.asksConsent))
        void import('../react/events/report-view').then(
          ({ reportView }) => reportView(page, stay, exposed, leaving.signal),
          // A page is of use without its report.
          () => undefined,
        );
      else if (
        reports.exposure &&
        !('globalPrivacyControl' in navigator && navigator.globalPrivacyControl)
      )
        exposed();
      if (page.xdb)
        void import('./xp-tracking/xdb').then(({ reportView }) => reportView(page, referrer));
    });
    return () => {
      clearTimeout(timer);
      leaving.abort();
    };
  }, [page]);
}
