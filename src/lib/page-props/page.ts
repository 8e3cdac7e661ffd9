import type { Dictionary } from '@/lib/cms/dictionary';
import type { Layout } from '@/lib/layout/types';
import type { Choices } from '@/lib/personalize/traits';
import type { Site } from '@/lib/sites/site';

/** All that the server sends for a page. It is public. */
export interface Page {
  site: Pick<Site, 'name' | 'language'>;
  locale: string;
  /** Without the locale. After a server transfer, it is the page served and not the URL asked for. */
  path: string;
  layout: Layout;
  dictionary: Dictionary;
  choices: Choices;
  /** What the browser reports when the page is viewed. */
  reports: { view: boolean; exposure: boolean };
  /** What the loaders gave, by the uid of their rendering. */
  componentProps: Record<string, unknown>;
  /** The uids of the renderings whose loader failed. */
  failedLoaders: string[];
}
