import { randomUUID } from 'node:crypto';
import { z } from 'zod';

const flowRequest = z.object({
  params: z.object({ utm: z.object({ campaign: z.string().optional() }).optional() }).optional(),
});

/** Every flow answers with the visitor's `utm_campaign`, as its variant and as its `segment`. */
function decide(body: unknown): object {
  const campaign = flowRequest.safeParse(body).data?.params?.utm?.campaign ?? '';
  return { variantId: campaign, segment: campaign };
}

const SERVICES: [method: string, path: RegExp, answer: (body: unknown) => object][] = [
  [
    'GET',
    /^(\/v1\/events)?\/v1\.2\/browser\/create\.json$/,
    () => ({ ref: randomUUID(), customer_ref: randomUUID() }),
  ],
  [
    'GET',
    /^\/v1\/events\/v1\.2\/browser\/[\w-]+\/show\.json$/,
    () => ({ customer: { ref: randomUUID() } }),
  ],
  ['POST', /^\/v1\/events\/v1\.2\/events$/, () => ({ status: 'OK' })],
  ['POST', /^\/(v1\/personalize|v2\/callFlows)$/, decide],
];

/** Plays XM Cloud's and Sitecore Personalize's APIs. Gives undefined for any other request. */
export const answerService = (method: string, path: string, body: unknown): object | undefined =>
  SERVICES.find(([itsMethod, itsPath]) => itsMethod === method && itsPath.test(path))?.[2](body);
