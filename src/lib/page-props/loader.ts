import type { ComponentRendering } from '@sitecore-jss/sitecore-jss-nextjs';
import type { Cms } from '@/lib/cms/client';
import type { Page } from './page';

export interface LoaderContext extends Pick<
  Page,
  'site' | 'locale' | 'path' | 'layout' | 'choices'
> {
  rendering: ComponentRendering;
  cms: Cms;
}

/** Runs on the server when the page is made. Its result is sent to the browser as JSON. */
export type Loader<Data = unknown> = (context: LoaderContext) => Data | Promise<Data>;
