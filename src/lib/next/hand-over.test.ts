import { EventEmitter } from 'node:events';
import { findSharedDecide, shareDecisions } from './hand-over';

test('a decision is used once, also if its client has left', async () => {
  const [handed, anew] = [{ headers: {}, url: '/handed' }, { headers: {} }];
  const [request, response] = [{ headers: {} }, new EventEmitter()];
  shareDecisions(async () => anew)(handed, request, response);
  response.emit('close');
  const ask = () => findSharedDecide()({ headers: new Headers(request.headers) });
  expect([await ask(), await ask()]).toEqual([handed, anew]);
});
