import type { NextApiRequest, NextApiResponse } from 'next';

/** Liveness only: it stays 200 while the CMS is down, since a restart would not help. */
export default function healthz(_: NextApiRequest, response: NextApiResponse): void {
  response.setHeader('cache-control', 'no-store').json({ status: 'ok' });
}
