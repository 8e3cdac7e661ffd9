import type { NextApiRequest, NextApiResponse } from 'next';

export const config = { api: { bodyParser: false } };

/** Says how long the body was. It has no limit of its own. */
export default function counts(request: NextApiRequest, response: NextApiResponse) {
  let size = 0;
  request.on('data', (chunk: Buffer) => (size += chunk.length));
  request.on('end', () => response.json(size));
}
