import Head from 'next/head';
import { useRouter } from 'next/router';
import { type CSSProperties, type ReactElement, useEffect, useState } from 'react';
import { pageUrl } from '../../urls/site-urls';
import { withBasePath } from '../../urls/url-style';
import { useOptionalPage } from '../page-context';

/**
 * The props that `pages.getPreviewProps` gives the preview page.
 *
 * @example
 * const PreviewPage = (props: PreviewProps) => <><CmsPage /><PreviewBar {...props} /></>;
 */
export interface PreviewProps {
  variants: string[];
  /** When the preview link ends, in epoch seconds. It is 0 for an author who came from Pages, with no link. */
  expiresAt: number;
  /** The link had expired when the page was asked for, so the page is the published one. */
  hasExpired?: boolean;
}

const BAR: CSSProperties = {
  position: 'sticky',
  bottom: 0,
  zIndex: 10,
  display: 'flex',
  flexWrap: 'wrap',
  gap: '0 1rem',
  justifyContent: 'space-between',
  padding: '0.5rem 1rem',
  background: '#ffd866',
  color: '#222',
  font: '0.875rem / 1.5 system-ui, sans-serif',
};

/** A longer delay makes a timer fire at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

function useHasPassed(epochSeconds: number): boolean {
  const [passed, setPassed] = useState<number>();
  useEffect(() => {
    const delay = epochSeconds * 1000 - Date.now();
    if (delay > MAX_DELAY_MS) return;
    const timer = setTimeout(setPassed, delay, epochSeconds);
    return () => clearTimeout(timer);
  }, [epochSeconds]);
  return passed === epochSeconds;
}

/**
 * A bar that says the page is an unpublished preview, or that the preview has expired, with a link
 * to leave it. It also sets `noindex`.
 *
 * @example
 * <PreviewBar variants={props.variants} expiresAt={props.expiresAt} />
 */
export function PreviewBar({ variants, expiresAt, hasExpired }: PreviewProps): ReactElement | null {
  const { locale } = useRouter();
  const page = useOptionalPage();
  const isOver = useHasPassed(expiresAt) || hasExpired;
  if (!expiresAt) return null;
  const path = page ? pageUrl(page.site, page.locale, page.path) : '/';
  const shown = [page?.site.name ?? [], locale, variants].flat();
  const until = `${new Date(expiresAt * 1000).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return (
    <aside style={BAR} aria-label="Preview" lang="en">
      <Head>
        <meta key="robots" name="robots" content="noindex, nofollow" />
      </Head>
      <span aria-live="polite">
        {isOver ? (
          <>
            <strong>This preview has expired.</strong>{' '}
            {hasExpired
              ? 'You see the published site.'
              : 'The next page will be the published one.'}{' '}
            Ask for a new link.
          </>
        ) : (
          <>
            <strong>Preview</strong> of unpublished content: {shown.join(', ')}, until {until}
          </>
        )}
      </span>
      <a
        style={{ color: 'inherit', fontWeight: 600 }}
        href={withBasePath(`/api/editing/preview/leave?path=${encodeURIComponent(path)}`)}
      >
        Leave the preview
      </a>
    </aside>
  );
}
