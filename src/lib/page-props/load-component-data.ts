import type { RenderRecord } from '../cache/render-record';
import type { Cms } from '../cms/client';
import { allRenderings } from '../sitecore/layout';
import { describeError } from '../core/describe-error';
import type { Logger } from '../core/log';
import type { Settings } from '../config/settings';
import { withinTime } from '../core/time';
import { inSpan } from '../core/tracing';
import type { Loader, LoaderContext, PageDataLoader } from './loader';
import type { Page, PageData } from './page';

/** What a site hands the props factory. */
export interface SiteLoaders {
  findLoader: (componentName: string) => Loader | undefined;
  pageData?: PageDataLoader;
}

export interface LoaderDependencies extends SiteLoaders {
  cms: Cms;
  /** In place of `cms`, a client that notes which loader has read what. */
  cmsFor?: (component: string) => Cms;
  log: Logger;
  settings: Settings;
}

interface LoadedData extends Pick<Page, 'componentProps' | 'failedLoaders' | 'data'> {
  /** A loader has said that there is no such page. */
  isNotFound: boolean;
  loaders: RenderRecord['loaders'];
}

class NotFound extends Error {}

function notFound(): never {
  throw new NotFound();
}

/** Next fails the whole page for one `Date` or `undefined` in its props. */
const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));

/** Runs the page's loaders in parallel. One that fails or hangs affects only its own component. */
export async function loadComponentData(
  page: Omit<LoaderContext, 'rendering' | 'cms' | 'notFound'>,
  { findLoader, pageData, cms, cmsFor = () => cms, log, settings }: LoaderDependencies,
): Promise<LoadedData> {
  const loaded: LoadedData = {
    componentProps: {},
    failedLoaders: [],
    isNotFound: false,
    loaders: [],
  };

  /** Undefined if the loader fails, or finds no page. */
  async function run(component: string, load: PageDataLoader<unknown>): Promise<unknown> {
    async function attempt(): Promise<unknown> {
      try {
        const result = Promise.resolve(load({ ...page, cms: cmsFor(component), notFound }));
        return asJson(await withinTime(settings.CMS_TIMEOUT_MS, result));
      } catch (error) {
        if (!(error instanceof NotFound)) throw error;
        loaded.isNotFound = true;
        return undefined;
      }
    }

    const startedAt = performance.now();
    let error: string | undefined;
    const result = await inSpan(`loader ${component}`, attempt).catch((err: unknown) => {
      const where = { component, site: page.site.name, path: page.path };
      log.error({ err, source: 'loader', ...where }, 'A loader failed');
      error = describeError(err);
    });
    loaded.loaders.push({ component, ms: performance.now() - startedAt, error });
    return result;
  }

  const loads = allRenderings(page.layout.sitecore.route).map(async (rendering) => {
    const { uid, componentName } = rendering;
    const loader = findLoader(componentName);
    if (!loader || !uid) return;
    const result = await run(componentName, (context) => loader({ ...context, rendering }));
    if (result === undefined) loaded.failedLoaders.push(uid);
    else loaded.componentProps[uid] = result;
  });
  const [data] = await Promise.all([pageData && run('pageData', pageData), ...loads]);
  return data === undefined ? loaded : { ...loaded, data: data as PageData };
}
