import type { DocumentContext } from 'next/document';
import type { RenderRecord } from '../cache/render-record';
import { describeError } from '../core/describe-error';
import { createLogger } from '../core/log';
import { inSpan } from '../core/tracing';
import { findRuntime } from '../host/running';
import type { Page } from '../page-props/page';
import { LIVE } from '../sitecore/internal-path';
import { languageOf, prefixOf } from '../urls/url-style';
import { pageKey } from './internals/page-revalidation';

const PUBLISHED = ['/[[...path]]', `/${LIVE}/[...path]`];

/** `page` is the one that is being rendered, once the app has been given it. */
export interface RenderReporter {
  page?: Page | null;
  componentFailed: (error: unknown, renderingId: string) => void;
}

/** Runs the render of a page's HTML, and tells the log, the metrics and the trace how it went. */
export async function reportRender<Result>(
  { pathname, locale = '', query }: DocumentContext,
  render: (reporter: RenderReporter) => Promise<Result>,
): Promise<Result> {
  // A page that the build renders has no runtime.
  const { log = createLogger('error'), metrics, renders } = findRuntime() ?? {};
  const key = pageKey(prefixOf(languageOf(locale)), [query.path ?? []].flat());
  const published = PUBLISHED.includes(pathname) ? renders : undefined;
  const failed: RenderRecord['failedComponents'] = [];
  const where = (): object => ({
    source: 'component',
    site: reporter.page?.site.name,
    path: reporter.page?.path,
  });
  const reporter: RenderReporter = {
    componentFailed(err, rendering) {
      const component = rendering.slice(0, rendering.lastIndexOf(' '));
      log.error({ err, ...where(), component, rendering }, 'A component failed to render');
      metrics?.countFailedComponent(component);
      failed.push({ component, error: describeError(err) });
    },
  };

  const startedAt = performance.now();
  try {
    const result = await inSpan('render', () => render(reporter));
    published?.rendered(key, performance.now() - startedAt, failed);
    return result;
  } catch (err) {
    log.error({ err, ...where() }, 'A page could not be rendered');
    published?.failed(key, err);
    throw err;
  }
}
