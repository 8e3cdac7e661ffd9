import type { NextApiRequest, NextApiResponse } from 'next';

const TEXT = 'Some words. '.repeat(200);

/** Sends the same text in each of the ways that Node allows. */
export default function writes({ query: { way } }: NextApiRequest, response: NextApiResponse) {
  response.setHeader('content-type', 'text/plain').setHeader('cache-control', 'max-age=1');
  if (way !== 'streamed') response.setHeader('etag', '"text"');
  if (way === 'head-first') response.writeHead(200);
  if (way === 'chunked') response.setHeader('transfer-encoding', 'chunked');
  if (way === 'sized') response.setHeader('content-length', TEXT.length);
  if (way === 'streamed' || way === 'sized') {
    response.write(TEXT.slice(0, 1500));
    response.end(response.headersSent ? TEXT.slice(1500) : 'The headers seemed unsent');
  } else {
    response.end(TEXT);
  }
}
