import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Endpoint } from './service';

const flowRequest = z.object({
  params: z.object({ utm: z.object({ campaign: z.string().optional() }).optional() }).optional(),
});

/** Every flow answers with the visitor's `utm_campaign`, as its variant and as its `segment`. */
async function decide(request: Request): Promise<Response> {
  const body: unknown = await request.json().catch(() => undefined);
  const campaign = flowRequest.safeParse(body).data?.params?.utm?.campaign ?? '';
  return Response.json({ variantId: campaign, segment: campaign });
}

/** XM Cloud's and Sitecore Personalize's APIs. */
export const personalizeEndpoints: Endpoint[] = [
  [
    'GET',
    /^(?:\/v1\/events)?\/v1\.2\/browser\/create\.json$/,
    () => Response.json({ ref: randomUUID(), customer_ref: randomUUID() }),
  ],
  [
    'GET',
    /^\/v1\/events\/v1\.2\/browser\/[\w-]+\/show\.json$/,
    () => Response.json({ customer: { ref: randomUUID() } }),
  ],
  ['POST', /^\/(?:v1\/personalize|v2\/callFlows)$/, decide],
];
