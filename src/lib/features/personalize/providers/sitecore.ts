import { randomUUID } from 'node:crypto';
import type { CreateProvider } from '../provider';
import type { Question } from '../questions';
import { flowAnswer, flowParameters } from './service';
import { CLOUD_COOKIES, createCloud } from './sitecore-cloud';

/** A component's test also offers its control, first. */
const offered = ({ kind, name, candidates }: Question): string[] =>
  kind === 'component' ? [...new Set([`${name}_default`, ...candidates])] : candidates;

/** XM Cloud's decision API, by Context ID. */
export const sitecore: CreateProvider = ({ settings }) => {
  const { call, identify } = createCloud(settings);

  return {
    cookieNames: CLOUD_COOKIES,
    identify,

    async decide(questions, encounter) {
      const { visitor } = encounter;
      // The service decides nothing without an identifier.
      if (!visitor.identifier) return [];
      const common = {
        channel: 'WEB',
        clientKey: '',
        pointOfSale: '',
        currencyCode: 'USD',
        language: visitor.locale,
        ...(await identify(encounter)),
        params: flowParameters(visitor),
      };
      return Promise.all(
        questions.map(async (question) => {
          const request = {
            params: { siteId: visitor.site },
            headers: { 'x-sc-correlation-id': randomUUID() },
            data: { ...common, friendlyId: question.friendlyId, variants: offered(question) },
          };
          return (await call('/personalize', request, flowAnswer, encounter))[question.field];
        }),
      );
    },
  };
};
