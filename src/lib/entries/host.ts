// `masthead/host`: for `src/site/host.ts`, and for server code that needs the running host.
export {
  baseUrl,
  commaList,
  headerValue,
  httpUrl,
  oneOf,
  onOff,
  origin,
  originList,
  token,
  wholeNumber,
} from '../config/value-types';
export type { ErrorContext, OnError } from '../core/error-hook';
export { type CreatePurge, purgeByRequest } from '../features/publish/purge-cdn';
export type { HostOptions } from '../host/options';
export { getRuntime } from '../host/running';
export type { Runtime } from '../host/runtime';
export { defineHost, type Host } from '../next/define-host';
