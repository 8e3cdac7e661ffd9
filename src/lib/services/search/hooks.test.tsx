import { act, renderHook } from '@testing-library/react';
import { PageContext } from '../../react/page-context';
import { pageOf } from '../../testing/page';
import { useInfiniteSearch, useSearch, useSuggest } from './hooks';

const edge = { url: 'https://edge.test', clientContextId: 'client-id' };
let calls;

/** Each call waits until the test answers it. */
beforeEach(() => {
  calls = [];
  global.fetch = (url, { headers, body, signal }) =>
    new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      const answer = (json, status = 200) =>
        act(async () => resolve({ ok: status === 200, status, json: async () => json }));
      calls.push({ url, headers, body: JSON.parse(body), signal, answer });
    });
});

async function use(hook, initialProps, more = { edge }) {
  const page = pageOf([], more);
  const wrapper = ({ children }) => <PageContext value={page}>{children}</PageContext>;
  const view = renderHook((options) => hook({ searchIndexId: 'main', ...options }), {
    initialProps,
    wrapper,
  });
  await act(async () => undefined);
  return view;
}

const found = (total, ...ids) => ({ total, content: ids.map((id) => ({ id })) });
const idsIn = ({ current }) => current.results.map(({ id }) => id);

describe('useSearch', () => {
  test("sends the SDK's request with no identifier, and gives its answer", async () => {
    const [sort, facet] = [{ name: 'date', order: 'desc' }, { all: true }];
    const options = { query: ' boat ', page: 3, pageSize: 2, locale: 'da-DK', sort, facet };
    const { result } = await use(useSearch, options);
    expect(result.current).toMatchObject({ status: 'loading', isLoading: true, results: [] });
    expect(calls[0]).toMatchObject({
      url: 'https://edge.test/v1/search',
      headers: { 'x-sitecore-contextid': 'client-id' },
    });
    expect(calls[0].body).toEqual({
      ...{ config: { id: 'main' }, query: { keyphrase: 'boat' }, limit: 2, offset: 4 },
      ...{ sort: { fields: [sort] }, sessionId: '', locale: 'da-DK', facet },
    });
    const facets = [{ name: 'Year', value: [{ text: 2026, count: 5 }] }];
    await calls[0].answer({ ...found(5, 'e'), facet: facets });
    expect(result.current).toMatchObject({ isSuccess: true, total: 5, totalPages: 3, facets });
  });

  test('a newer query cancels the older, and equal options send nothing', async () => {
    const { result, rerender, unmount } = await use(useSearch, { query: 'a' });
    rerender({ query: 'b', facet: { all: true } });
    rerender({ query: 'b', facet: { all: true } });
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    await calls[1].answer(found(1, 'new'));
    await calls[0].answer(found(1, 'old'));
    expect([result.current.status, idsIn(result)]).toEqual(['success', ['new']]);
    rerender({ query: 'c' });
    expect(idsIn(result)).toEqual([]);
    unmount();
    expect(calls[2].signal.aborted).toBe(true);
  });

  test('keepPreviousData holds the last answer until the next, but not over a failure', async () => {
    const { result, rerender } = await use(useSearch, { query: 'a', keepPreviousData: true });
    await calls[0].answer(found(1, 'a'));
    rerender({ query: 'b', keepPreviousData: true });
    expect([result.current.isPreviousData, idsIn(result)]).toEqual([true, ['a']]);
    await calls[1].answer({}, 503);
    expect([result.current.error.message, idsIn(result)]).toEqual(['Edge answered HTTP 503', []]);
    act(() => result.current.retry());
    expect(result.current).toMatchObject({ isLoading: true, error: null });
    await calls[2].answer(found(1, 'b'));
    expect(idsIn(result)).toEqual(['b']);
  });

  test('a failed query that comes back is loading again', async () => {
    const { result, rerender } = await use(useSearch, { query: 'a' });
    await calls[0].answer({}, 503);
    rerender({ query: 'b' });
    rerender({ query: 'a' });
    expect(result.current).toMatchObject({ status: 'loading', error: null });
  });

  test('sends nothing until it is enabled', async () => {
    const { result, rerender } = await use(useSearch, { enabled: false, seedItemUrl: '/a' });
    expect([result.current.status, calls]).toEqual(['idle', []]);
    rerender({ seedItemUrl: '/a' });
    expect(calls[0].body.query).toEqual({ seedItemUrl: '/a' });
  });

  test.each([
    [{ searchIndexId: '' }, 'No search index'],
    [{ query: 'a', seedItemId: 'b' }, 'only one of'],
    [{ seedItemId: 'a', seedItemUrl: 'b' }, 'only one of'],
    [{ seedItemId: ' ' }, 'seedItemId is empty'],
    [{ pageSize: 501 }, 'from 1 to 500'],
    [{ page: 0 }, 'page at least 1'],
    [{}, 'NEXT_PUBLIC_SITECORE_EDGE_CONTEXT_ID', {}],
  ])('%j fails with no call', async (...[options, message, page]) => {
    const { result } = await use(useSearch, options, page);
    expect([result.current.error.message, calls]).toEqual([expect.stringContaining(message), []]);
  });

  test('an answer of another shape, or none in time, is a failure', async () => {
    jest.useFakeTimers();
    const { result } = await use(useSearch, {});
    await calls[0].answer({ content: 'none' });
    expect(result.current.error.message).toMatch('not a search result');
    act(() => result.current.retry());
    await act(() => jest.advanceTimersByTimeAsync(10_000));
    jest.useRealTimers();
    expect(result.current.error.message).toMatch('no answer in 10 seconds');
  });
});

test('useInfiniteSearch adds pages, outlasts a failure, and starts anew for another query', async () => {
  const { result, rerender } = await use(useInfiniteSearch, { pageSize: 2 });
  const loadMore = () => act(() => result.current.loadMore());
  loadMore();
  await calls[0].answer(found(3, 'a', 'b'));
  loadMore();
  loadMore();
  expect(result.current).toMatchObject({ isSuccess: true, isLoadingMore: true, total: 3 });
  await calls[1].answer({}, 500);
  expect(result.current).toMatchObject({ isError: false, isLoadingMoreError: true });
  expect([result.current.hasNextPage, idsIn(result)]).toEqual([true, ['a', 'b']]);
  loadMore();
  await calls[2].answer(found(3, 'c'));
  loadMore();
  rerender({ pageSize: 2, enabled: false });
  expect([result.current.hasNextPage, idsIn(result)]).toEqual([false, ['a', 'b', 'c']]);

  rerender({ pageSize: 2, query: 'other' });
  expect([result.current.isLoading, idsIn(result)]).toEqual([true, []]);
  expect(calls.map(({ body }) => body.offset)).toEqual([0, 2, 2, 0]);
});

test('useSuggest sends nothing for a blank query', async () => {
  const { result, rerender } = await use(useSuggest, { query: ' ' });
  expect([result.current.status, calls]).toEqual(['idle', []]);
  rerender({ query: 'ka ' });
  expect([calls[0].url, calls[0].body]).toEqual([
    'https://edge.test/v1/search/suggest',
    { config: { id: 'main' }, query: { keyphrase: 'ka' } },
  ]);
  const querySuggestions = [{ text: 'kayak', queryPlusText: 'kayak' }];
  await calls[0].answer({ querySuggestions });
  expect(result.current).toMatchObject({ querySuggestions, previewResults: [] });
  rerender({ query: '' });
  expect(result.current).toMatchObject({ status: 'idle', querySuggestions: [] });
});
