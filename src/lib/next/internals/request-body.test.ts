import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { getCloneableBody } from 'next/dist/server/body-streams';
import { addRequestMeta, getRequestMeta } from 'next/dist/server/request-meta';
import { guardBody } from './request-body';

/** Calls a proxy as Next's `runMiddleware` does. Gives the request as a route would get it. */
async function afterProxy(proxy) {
  const request = Object.assign(Readable.from([Buffer.from('some '), Buffer.from('words')]), {
    headers: { 'content-length': '10' },
    socket: { bytesRead: 0 },
  });
  guardBody(request, {});
  addRequestMeta(request, 'clonableBody', getCloneableBody(request));
  addRequestMeta(request, 'middlewareInvoke', true);
  const body = getRequestMeta(request, 'clonableBody');
  const init = { method: 'POST', body: body.cloneBodyStream(), duplex: 'half' };
  await proxy(new Request('http://localhost', init));
  await body.finalize();
  return request;
}

test('a body that the proxy does not read stays unread', async () => {
  const request = await afterProxy(() => undefined);
  expect(request.readableDidRead).toBe(false);
  expect(await text(request)).toBe('some words');
});

test.each([true, false])(
  'a proxy may read the body, and the route still gets it (awaited: %s)',
  async (isAwaited) => {
    let seen;
    const request = await afterProxy((given) => {
      seen = given.clone().text();
      return isAwaited && seen;
    });
    expect([await seen, await text(request)]).toEqual(['some words', 'some words']);
  },
);
