import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { testRuntime } from '@tests/support/runtime';
import { shareRuntime } from '../host/running';
import { createApiRoute } from './create-api-route';

/** A request that has met no plugin, as when the site's `matcher` leaves out `/api`. */
async function statusOf(url, env = {}) {
  const runtime = shareRuntime(testRuntime({ env }));
  const { pathname, searchParams } = new URL(url, 'http://localhost');
  const mastheadPath = pathname.split('/').slice(2).map(decodeURIComponent);
  const request = Object.assign(new IncomingMessage(new Socket()), {
    method: 'GET',
    url,
    headers: { host: 'localhost' },
    query: { ...Object.fromEntries(searchParams), mastheadPath },
  });
  const response = Object.assign(new ServerResponse(request), {
    status: (statusCode) => Object.assign(response, { statusCode }),
    json: () => undefined,
  });
  const pages = { notFoundRoute: (_, own) => own.status(299) };
  await createApiRoute({ getRuntime: () => runtime }, async () => ({ pages }))(request, response);
  return response.statusCode;
}

test.each([
  ['/api/healthz', 200],
  ['/api/not-found', 299],
  ['/api/events', 405],
  ['/api/healthz/more', 404],
  ['/api/jss%2Fformbuilder', 404],
  ['/api/constructor', 404],
  ['/api/_internal_/relay?url=/-/media/members/list.pdf', 404],
  ['/api/%5Finternal_/robots?site=main', 404],
])('%s gets a %s', async (url, status) => {
  expect(await statusOf(url)).toBe(status);
});

test.each([
  ['/api/healthz', 200],
  ['/api/image?url=https://example.com/a.jpg', 401],
  ['/api/proxy/staff/people', 401],
  ['/api/sitecore/files/components/styles/brand.css', 401],
])('behind a password, %s gets a %s', async (url, status) => {
  expect(await statusOf(url, { ACCESS_BASIC_AUTH: 'user:word' })).toBe(status);
});
