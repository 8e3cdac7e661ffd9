import { unescape } from 'node:querystring';
import type { AxiosInstance, AxiosProxyConfig, AxiosRequestConfig, AxiosResponse } from 'axios';
import type * as Undici from 'undici';
import { untraced } from '../core/tracing';
import { proxyFor, proxyIn } from './forward-proxy';

function forAxios({ protocol, hostname, port, username, password }: URL): AxiosProxyConfig {
  const auth = { username: unescape(username), password: unescape(password) };
  return {
    protocol,
    host: hostname,
    port: Number(port) || (protocol === 'https:' ? 443 : 80),
    ...(username && { auth }),
  };
}

let loading: Promise<AxiosInstance> | undefined;

async function request<Data>(call: AxiosRequestConfig): Promise<AxiosResponse<Data>> {
  // axios is large, and most requests to the proxy or for a page make no such call.
  const axios = await (loading ??= import('axios').then((loaded) => loaded.default.create()));
  const proxy = call.proxy !== false && proxyFor(new URL(axios.getUri(call)));
  return untraced(() => axios.request<Data>({ ...call, proxy: proxy ? forAxios(proxy) : false }));
}

/** axios, under the rule for proxies. The host's calls to itself say `proxy: false`, since it may have any address. */
export const outgoing = {
  request,
  get: <Data>(url: string, call?: AxiosRequestConfig) => request<Data>({ ...call, url }),
  post: <Data>(url: string, data: unknown, call?: AxiosRequestConfig) =>
    request<Data>({ ...call, method: 'POST', url, data }),
};

function dispatchByProxy({ Agent, Pool, ProxyAgent, setGlobalDispatcher }: typeof Undici): void {
  function factory(origin: string | URL, options: object): Undici.Dispatcher {
    const proxy = proxyFor(new URL(origin));
    // Many proxies open a tunnel only to port 443.
    return proxy
      ? new ProxyAgent({ uri: proxy.href, proxyTunnel: false })
      : new Pool(origin, options);
  }
  setGlobalDispatcher(new Agent({ factory }));
}

/** Puts every `fetch` of the process under the same rule. It throws if a proxy's URL is bad. */
export function proxyFetch(): void {
  if (![proxyIn(process.env, 'HTTP_PROXY'), proxyIn(process.env, 'HTTPS_PROXY')].some(Boolean))
    return;
  // undici is large too, and most hosts have no proxy. No call may leave before it has loaded.
  const ready = import('undici').then(dispatchByProxy);
  const send = fetch;
  globalThis.fetch = (...call) => ready.then(() => send(...call));
}
