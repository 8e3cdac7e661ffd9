import { DataSettings } from '@sitecore-feaas/clientside/react';
import { keyOf } from '../../cms/keys';
import { sha256 } from '../../core/hashes';
import { templateUrlOf } from './component-source';
import { fetchListed, type ListedRequest } from './fetch-listed';
import { getRuntime } from '../../host/running';
import type { Loader, LoaderContext } from '../../page-props/loader';
import type { FEaaSData } from './FEaaS';

/** No webhook tells of a change, so the cached answer is only a fallback. */
async function fetchOrLastGood(
  request: ListedRequest,
  check?: (text: string) => unknown,
): Promise<string> {
  const { settings, answers } = getRuntime();
  async function fetch(): Promise<string> {
    const text = await fetchListed(request, settings);
    check?.(text);
    return text;
  }
  // A form's body has no text to be known by.
  if (typeof request.body === 'object') return fetch();
  const key = keyOf('feaas', sha256(JSON.stringify(request)));
  return (await answers.lookup({ key, ttlSeconds: 0, tagsOf: () => [], fetch }).fresh()).value;
}

// Sitecore's package reads the requests in `ComponentDataOverride`, and makes each through this.
DataSettings.fetchImplementation = async (url, { method, headers, body } = {}) => {
  const request = { url: url as string, method, headers, body } as ListedRequest;
  // The package turns a failure into `{}`, and says nothing.
  const text = await fetchOrLastGood(request, JSON.parse).catch((err: unknown) => {
    getRuntime().log.warn({ err }, "A FEaaS or BYOC component's data cannot be had");
    throw err;
  });
  return new Response(text);
};

function loadData({ rendering }: LoaderContext): Promise<object> {
  const json = rendering.params?.ComponentDataOverride || '{}';
  const options = JSON.parse(json, (key, value: unknown) => {
    // The package would run what stands in the brackets as JavaScript, on this server.
    if (key === 'jsonpath' && JSON.stringify(value).includes('('))
      throw new Error('A jsonpath in ComponentDataOverride may not have a filter or a script');
    return value;
  }) as object | null;
  return DataSettings.fetch(options ?? {});
}

async function loadTemplate({
  rendering,
  layout,
  cms,
}: LoaderContext): Promise<string | undefined> {
  const { settings, drafts } = getRuntime();
  const isDraft = cms === drafts;
  const isNormal = String(layout.sitecore.context.pageState ?? 'normal') === 'normal';
  const url = templateUrlOf(rendering.params ?? {}, isNormal && !isDraft, settings.FEAAS_HOSTS[0]);
  if (!url) return undefined;
  return isDraft ? fetchListed({ url }, settings) : fetchOrLastGood({ url });
}

const loadFEaaS: Loader<FEaaSData> = async (context) => {
  const [template, fetchedData] = await Promise.all([loadTemplate(context), loadData(context)]);
  return { template, fetchedData };
};

const loadByoc: Loader<FEaaSData> = async (context) => ({ fetchedData: await loadData(context) });

/**
 * The loaders of the four FEaaS and BYOC renderings. They fetch only from `FEAAS_HOSTS`.
 *
 * @example
 * // src/components/loaders.ts
 * export const loaders = { ...feaasLoaders, ChildPages: loadChildPages };
 */
export const feaasLoaders: Readonly<Record<string, Loader>> = {
  BYOCComponent: loadByoc,
  BYOCWrapper: loadByoc,
  FEaaSComponent: loadFEaaS,
  FEaaSWrapper: loadFEaaS,
};
