import type { Loader } from 'masthead';
import { feaasLoaders } from 'masthead/feaas-loaders';
import './byoc';
import { loaders as shipped } from './loaders.shipped';

export const loaders: Record<string, Loader> = {
  ...shipped,
  ...feaasLoaders,
  Loads: ({ locale }) => ({
    text: process.env.UPSTREAM_TOKEN === 'canary-token' ? `with a secret in ${locale}` : '',
    at: new Date(0),
    nothing: undefined,
  }),
  ShowsChoices: ({ choices }) => ({ seen: choices.audiences.join() }),
  Boat: ({ wildcard, wildcards, notFound }) =>
    wildcard === 'sunk' ? notFound() : { text: `boat ${wildcards?.join(' and ')}` },
  Asks: ({ request }) => ({
    text: request
      ? [request.cookies.name, request.query.q, request.query.path].join()
      : 'no request',
  }),
  FailsToLoad: () => Promise.reject(new Error('This loader always fails')),
};
