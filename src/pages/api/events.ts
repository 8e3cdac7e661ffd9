import type { NextApiRequest, NextApiResponse } from 'next';
import { formatCookie } from '@/lib/api/format-cookie';
import { visitOf } from '@/lib/api/visit-of';
import { handleEvent } from '@/lib/personalize/events';
import { getRuntime } from '@/lib/runtime';

export const config = { api: { bodyParser: { sizeLimit: '16kb' } } };

export default async function events(
  request: NextApiRequest,
  response: NextApiResponse,
): Promise<void> {
  const runtime = getRuntime();
  const visit = visitOf(request, runtime);
  const { status, error, cookies = [] } = await handleEvent(visit, request.body, runtime);
  response.status(status).setHeader('cache-control', 'no-store').setHeader('allow', 'POST, DELETE');
  response.setHeader('set-cookie', cookies.map(formatCookie));
  if (error) response.json({ error });
  else response.end();
}
