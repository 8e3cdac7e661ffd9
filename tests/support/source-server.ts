import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** A server on loopback that notes each request. `answer` can be replaced. */
export async function startSource(answer) {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    source.requests.push({ method, url, headers, body: await text(request) });
    source.answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const source = {
    answer,
    requests: [],
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
  return source;
}
