import type { NextApiRequest, NextApiResponse } from 'next';
import { HttpError } from '@/lib/api/http-error';
import type { Runtime } from '@/lib/runtime';
import { sameSecret } from '@/lib/util/same-secret';

export async function answerMetrics(
  { headers }: NextApiRequest,
  response: NextApiResponse,
  { settings: { METRICS_TOKEN }, metrics: { registry } }: Runtime,
): Promise<void> {
  if (!METRICS_TOKEN) throw new HttpError(404, 'This route is closed: METRICS_TOKEN is not set');
  const given = /^Bearer (.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
  if (!sameSecret(given, METRICS_TOKEN)) {
    throw new HttpError(401, 'The bearer token is missing or wrong', {
      'www-authenticate': 'Bearer',
    });
  }
  response.setHeader('content-type', registry.contentType).end(await registry.metrics());
}
