import { setTimeout as sleep } from 'node:timers/promises';
import { graphql, type Loader } from 'masthead';
import { feaasLoaders } from 'masthead/feaas-loaders';
import './byoc';
import { loaders as shipped } from './loaders.shipped';

const TITLES = graphql(`
  query Titles($page: String!, $language: String!) {
    item(path: $page, language: $language) {
      children {
        results {
          title: field(name: "Title") {
            value
          }
        }
      }
    }
  }
`);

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
  Slow: () => sleep(1100, { text: 'slowly' }),
  async WithoutIds({ cms, layout, locale: language }) {
    const { item } = await cms.query(TITLES, { page: layout.sitecore.route.itemId!, language });
    return { text: item?.children.results?.map((child) => child?.title?.value).join() };
  },
  Leaks: () =>
    Promise.reject(new Error(`No ${process.env.UPSTREAM_TOKEN} at https://api.test/?key=canary`)),
  FailsToLoad: () => Promise.reject(new Error('This loader always fails')),
};
